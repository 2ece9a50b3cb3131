// What the server sends, as the page's JSDoc names it. The Python models of these names say more.

/** Keys and indexes into the project. */
type Path = (string | number)[];
/** A project or a part of one, valid or not. */
type Plain = any;

interface Problem {
  message: string;
  path: Path;
  place?: string;
}

/** Why there is no answer: bad input, a server that is not running, or a fault of Keiryo's. */
type Failure = "error" | "offline" | "internal";

interface Outcome<Answer> {
  answer?: Answer;
  problems?: Problem[];
  failure?: Failure;
}

type Status = "ok" | "ng" | "unchecked" | "waived" | "elsewhere";

interface Gauge {
  subject: string;
  label: string;
  case: string | null;
  case_label: string;
  status: Status;
  ratio: number | null;
  shown: string;
  colour: string;
  note: string;
  detailing: boolean;
  entry: Path;
  missing: Path[];
}

interface Subject {
  block: string;
  id: string;
  entry: number | null;
  gauge: Gauge;
  /** Of a line of the summary. */
  title?: string;
}

interface Remark {
  message: string;
  prominent: boolean;
}

interface Shape {
  kind: string;
  unit?: string;
  record?: string;
  item?: Shape;
  options?: Shape[];
  positions?: Shape[];
  choices?: { value: Plain; label: string }[];
}

interface Key {
  name: string;
  /** The block that has it. */
  record: string;
  /** The values of that block's `type` that use it, if not all do. */
  types: string[] | null;
  label: string;
  description: string;
  required: boolean;
  default: Plain;
  shape: Shape;
}

/** A project as the browser keeps it. */
interface Draft {
  id: string;
  name: string;
  project: Plain;
  original?: string | null;
  workbook?: string | null;
  unread?: string[];
  time?: number;
  /** Changes with every write. */
  revision?: string;
}

/** A renamed entry's path, before and after. */
interface Move {
  from: Path;
  to: Path;
}
