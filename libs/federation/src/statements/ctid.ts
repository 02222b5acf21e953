const CTID = /^ce-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** The CTID as it is stored (trimmed, in lower case), or undefined when the text is not one. */
export function parseCtid(text: string): string | undefined {
  const ctid = text.trim().toLowerCase();
  return CTID.test(ctid) ? ctid : undefined;
}
