const CTID = /^ce-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** The CTID as it is stored (trimmed, in lower case), or undefined when the text is not one. */
export function parseCtid(text: string): string | undefined {
  const ctid = text.trim().toLowerCase();
  return CTID.test(ctid) ? ctid : undefined;
}

/** The first CTID in a longer text, such as the address of a record. */
export function findCtid(text: string): string | undefined {
  return parseCtid(/ce-[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![\da-z])/i.exec(text)?.[0] ?? '');
}
