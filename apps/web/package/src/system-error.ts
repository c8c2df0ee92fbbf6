/** WASI's numbers for the errors that files and streams give. The module words them. */
const errorNumbers = {
  EACCES: 2,
  EAGAIN: 6,
  EBADF: 8,
  EBUSY: 10,
  EDQUOT: 19,
  EEXIST: 20,
  EFBIG: 22,
  EILSEQ: 25,
  EINVAL: 28,
  EIO: 29,
  EISDIR: 31,
  ELOOP: 32,
  EMFILE: 33,
  ENAMETOOLONG: 37,
  ENOENT: 44,
  ENOSPC: 51,
  ENOTDIR: 54,
  ENXIO: 60,
  EPERM: 63,
  EPIPE: 64,
  EROFS: 69,
};

export type ErrorCode = keyof typeof errorNumbers;

/** A failure of a file or a stream. Node's own errors have the same `code`, and count as one. */
export class SystemError extends Error {
  constructor(readonly code: ErrorCode) {
    super(code);
  }
}

/** EIO for anything that has no known `code`. */
export function errorCode(error: unknown): ErrorCode {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" && Object.hasOwn(errorNumbers, code)
    ? (code as ErrorCode)
    : "EIO";
}

export function errorNumber(code: ErrorCode): number {
  return errorNumbers[code];
}

export function errorFromNumber(number: number): SystemError {
  const codes = Object.keys(errorNumbers) as ErrorCode[];
  return new SystemError(codes.find((code) => errorNumbers[code] === number) ?? "EIO");
}

export function isSystemError(error: unknown): boolean {
  return error instanceof SystemError || (error instanceof Error && "syscall" in error);
}
