// The playground's tests share one browser, so they are run through this one file.
import "./playground/running.ts";
import "./playground/editing.ts";
import "./playground/stepping.ts";
import "./playground/keeping.ts";
import "./playground/access.ts";
