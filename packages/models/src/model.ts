/** A ready-made problem. */
export interface Model {
  /** What users type: lower case, with hyphens. */
  readonly name: string;
  /** One line for lists. */
  readonly summary: string;
  /** The command that it is made for, if not `run`. */
  readonly command?: 'population';
  /** A problem file. Its comments give the source, and what to try. */
  readonly text: string;
}
