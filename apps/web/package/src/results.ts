/** How an evaluation ended. With `badUsage` nothing ran: a file or a language was not found. */
export type Status =
  "success" | "failed" | "badUsage" | "limitExceeded" | "cancelled" | "outputClosed";

/** A change to a source. Lines and columns count from 1, and columns count code points. */
export interface Edit {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  replacement: string;
}

/** An error or a warning: the fields of `--diagnostics json`, and its two forms as text. */
export interface Diagnostic {
  severity: "error" | "warning";
  name: string;
  message: string;
  file: string | null;
  line: number | null;
  column: number | null;
  end_line: number | null;
  end_column: number | null;
  hint: string | null;
  edit: Edit | null;
  plain: string;
  /** With the source line marked, and without colours. */
  rich: string;
}

export interface Result {
  status: Status;
  ok: boolean;
  /** Warnings in order, then the error if there was one. */
  diagnostics: Diagnostic[];
  /** What the program printed, unless `onOutput` was given. */
  output: string;
}

/** A step that has just run, and what it changed. */
export interface Step {
  file: string;
  line: number;
  column: number;
  change: string;
}
