const SENDS_TO_OPERATOR = /\b(ask|tell)\b[^.]*\boperator\b|\boperator\b.*\. Ask (one|them)\b|\ban operator must\b/i;

/** A process runs one registry, and refusals are made in plain functions that have no settings at hand. */
let contact: string | undefined;

export function setOperatorContact(given: string | undefined): void {
  contact = given;
}

/** A text that sends its reader to an operator also says where to find one. */
export function withOperatorContact(text: string): string {
  return contact && SENDS_TO_OPERATOR.test(text) && !text.includes(contact) ? `${text} Contact: ${contact}` : text;
}
