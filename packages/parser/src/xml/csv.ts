import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../errors.ts";
import { splitLines } from "../markdown.ts";

const DELIMITERS = [",", ";", "\t"];
const HEAD_LENGTH = 10_000;
const HEAD_LINES = 8;

/** A question that a CSV file defines. */
export interface Question {
  variable: string;
  type: "text" | "choice" | "multi";
  /** What a `choice` or a `multi` picks from; for a `text`, its default if it has one. */
  values: string[];
  description: string;
}

interface Row {
  cells: Record<string, string>;
  line: number;
}

/** The rows of a CSV file, keyed by its header. A short row gets empty cells. */
export function parseCsv(text: string, file: string): Record<string, string>[] {
  return readRows(text, file).map((row) => row.cells);
}

/** Reads the columns `variable,type,value,description`. Any type but `choice` and `multi` is free text. */
export function parseQuestions(csvText: string, file: string): Question[] {
  return readRows(csvText, file).map(({ cells, line }) => {
    const named = new Map(Object.entries(cells).map(([column, cell]) => [column.toLowerCase(), cell]));
    const [variable, value = ""] = [named.get("variable"), named.get("value")];
    const type = named.get("type")?.toLowerCase();
    const description = named.get("description") ?? "";
    if (!variable) {
      const message = "This question names no variable; fill in the columns variable,type,value,description.";
      throw new InputError("bad-question", message, { file, line });
    }
    if (type !== "choice" && type !== "multi") {
      return { variable, type: "text", values: value ? [value] : [], description };
    }
    const values = [...new Set(value.split("|").map((option) => option.trim()))].filter(Boolean);
    if (values.length === 0) {
      const message = `"${variable}" has nothing to pick from; list its options under value, as one|two|three.`;
      throw new InputError("bad-question", message, { file, line });
    }
    return { variable, type, values, description };
  });
}

/** Spreadsheets part cells by semicolons or tabs too, and put a title or a `sep=` line above the header. */
function findHeader(text: string): { delimiter: string; line: number } {
  const lines = splitLines(text.slice(0, HEAD_LENGTH)).slice(0, HEAD_LINES);
  const widths = lines.map((line) => {
    const bare = line.replace(/"[^"]*"/g, "x").replace(/^\W?sep=.*|^#.*/i, "");
    return DELIMITERS.map((delimiter) => bare.split(delimiter).filter((cell) => /^\s*\S.{0,40}$/.test(cell)).length);
  });
  // A title may hold a comma, with words after it.
  const wide = widths.findIndex((row) => Math.max(...row) > 2);
  const narrow = widths.findIndex((row) => Math.max(...row) > 1);
  const isTitle = /[,;] \S+ /.test(lines[narrow] ?? "");
  const index = Math.max(0, isTitle && wide >= 0 ? wide : narrow);
  const row = widths[index] ?? [];
  return { delimiter: DELIMITERS[row.indexOf(Math.max(...row))] ?? ",", line: index + 1 };
}

/** "Method Name" is `method_name`, while `displayName` is spelled as its program wants it. */
function columnName(header: string): string {
  return /^[a-z]/.test(header) ? header : header.toLowerCase().replaceAll(" ", "_");
}

function readRows(text: string, file: string): Row[] {
  const records: { fields: string[]; line: number }[] = [];
  const { delimiter, line: headerLine } = findHeader(text);
  try {
    parse(text, {
      bom: true,
      delimiter,
      skip_empty_lines: true,
      trim: true,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
      on_record: (fields: string[], { lines }) => {
        if (lines >= headerLine && String(fields) !== "```") records.push({ fields, line: lines });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message = "A quoted cell is not closed properly; end it with a quote, and double any quote inside it.";
    throw new InputError("bad-csv", message, { file, line: (records.at(-1)?.line ?? 0) + 1 });
  }
  const columns = (records[0]?.fields ?? []).map(columnName);
  return records.slice(1).map(({ fields, line }) => {
    // An unquoted comma in the last column is the usual cause of extra cells, and its text is wanted.
    const cell = (index: number): string =>
      index === columns.length - 1 ? fields.slice(index).filter(Boolean).join(", ") : (fields[index] ?? "");
    return { cells: Object.fromEntries(columns.map((column, index) => [column, cell(index)])), line };
  });
}
