// The command's standard streams and Ctrl-C.
//
// The module runs without a break, and Node tells of signals and ready pipes only between turns of
// its main thread's event loop. So the module runs in a worker, and the main thread does all that
// may have to wait. The worker asks by message, and is answered through shared memory, which it can
// wait on for a moment at a time. That is how a time-out ends a wait for input or for a slow reader.
import { fstatSync, readSync, writeSync } from "node:fs";
import { errorCode, errorFromNumber, errorNumber } from "../system-error.js";
import { standardError, standardOutput, type System } from "../system.js";

export type RelayRequest =
  { type: "read" } | { type: "write"; descriptor: number; bytes: Uint8Array };

const standardInput = 0;
const inputCapacity = 1 << 16;
const millisecondsBetweenPolls = 20;

/** The shared memory. The first two arrays have an entry for each descriptor. */
class Shared {
  static readonly size = 32 + inputCapacity;
  /** How many requests the main thread has finished. */
  readonly finished: Int32Array;
  /** Of the last finished request: the bytes read, or an error number negated. */
  readonly outcomes: Int32Array;
  /** 1 from a Ctrl-C until the worker notices. */
  readonly interrupted: Int32Array;
  readonly input: Uint8Array;

  constructor(buffer: SharedArrayBuffer) {
    this.finished = new Int32Array(buffer, 0, 3);
    this.outcomes = new Int32Array(buffer, 12, 3);
    this.interrupted = new Int32Array(buffer, 24, 1);
    this.input = new Uint8Array(buffer, 32);
  }
}

/** The main thread's half. */
export class RelayServer {
  readonly buffer = new SharedArrayBuffer(Shared.size);
  readonly #shared = new Shared(this.buffer);
  #input: AsyncIterator<Buffer, undefined> | undefined;
  #unread: Uint8Array = new Uint8Array();

  interrupt(): void {
    Atomics.store(this.#shared.interrupted, 0, 1);
  }

  async serve(request: RelayRequest): Promise<void> {
    const descriptor = request.type === "read" ? standardInput : request.descriptor;
    let outcome = 0;
    try {
      if (request.type === "read") outcome = await this.#read();
      else await this.#write(descriptor, request.bytes);
    } catch (error) {
      outcome = -errorNumber(errorCode(error));
    }
    Atomics.store(this.#shared.outcomes, descriptor, outcome);
    Atomics.add(this.#shared.finished, descriptor, 1);
    Atomics.notify(this.#shared.finished, descriptor);
  }

  async #read(): Promise<number> {
    if (this.#unread.length === 0) {
      this.#input ??= process.stdin[Symbol.asyncIterator]();
      this.#unread = (await this.#input.next()).value ?? this.#unread;
    }
    const taken = this.#unread.subarray(0, inputCapacity);
    this.#shared.input.set(taken);
    this.#unread = this.#unread.subarray(taken.length);
    return taken.length;
  }

  #write(descriptor: number, bytes: Uint8Array): Promise<void> {
    const stream = descriptor === standardOutput ? process.stdout : process.stderr;
    // The callback hears of a failure too, and without a listener Node would end the process.
    if (stream.listenerCount("error") === 0) stream.on("error", () => undefined);
    return new Promise((resolve, reject) => {
      stream.write(bytes, (error) => (error ? reject(error) : resolve()));
    });
  }
}

type Streams = Required<Pick<System, "read" | "write" | "isWritten" | "leadToOnePlace" | "poll">>;

/** The worker's half. Files never keep anyone waiting, so it reads and writes those itself. */
export function relayedStreams(
  buffer: SharedArrayBuffer,
  post: (request: RelayRequest) => void,
): Streams {
  const shared = new Shared(buffer);
  const descriptors = [standardInput, standardOutput, standardError];
  const isOnDisk = descriptors.map((descriptor) => {
    const status = fstatSync(descriptor);
    return status.isFile() || status.isDirectory();
  });
  const requested = Int32Array.from(descriptors, () => 0);
  let isReading = false;

  const request = (descriptor: number, message: RelayRequest): void => {
    Atomics.add(requested, descriptor, 1);
    post(message);
  };
  /** The outcome of the last request, or undefined if it is not finished within a moment. */
  const awaitOutcome = (descriptor: number, mayWait: boolean): number | undefined => {
    const finished = Atomics.load(shared.finished, descriptor);
    if (mayWait && finished !== requested[descriptor]) {
      Atomics.wait(shared.finished, descriptor, finished, millisecondsBetweenPolls);
    }
    if (Atomics.load(shared.finished, descriptor) !== requested[descriptor]) return undefined;
    const outcome = Atomics.load(shared.outcomes, descriptor);
    if (outcome < 0) throw errorFromNumber(-outcome);
    return outcome;
  };
  let unread: Uint8Array = new Uint8Array();

  return {
    read(destination, mayWait) {
      if (isOnDisk[standardInput]) return readSync(standardInput, destination);
      if (unread.length === 0) {
        if (!isReading) request(standardInput, { type: "read" });
        isReading = true;
        const size = awaitOutcome(standardInput, mayWait);
        if (size === undefined) return undefined;
        isReading = false;
        unread = shared.input.subarray(0, size);
      }
      const taken = unread.subarray(0, destination.length);
      destination.set(taken);
      unread = unread.subarray(taken.length);
      return taken.length;
    },
    write(descriptor, bytes) {
      if (!isOnDisk[descriptor]) {
        return request(descriptor, { type: "write", descriptor, bytes: bytes.slice() });
      }
      for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done);
    },
    isWritten: (descriptor) => awaitOutcome(descriptor, true) !== undefined,
    leadToOnePlace(first, second) {
      const [one, other] = [fstatSync(first), fstatSync(second)];
      return one.dev === other.dev && one.ino === other.ino;
    },
    poll: () => Atomics.exchange(shared.interrupted, 0, 0) === 1,
  };
}
