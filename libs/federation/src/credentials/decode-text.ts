/** Credentials are UTF-8, until Notepad or a PowerShell redirection saves them again. */
export function decodeText(bytes: Uint8Array): string {
  return decodeAs(encodingOf(bytes), bytes);
}

/** Whether saving may have changed the letters: a code page, bytes that were lost, or UTF-8 read as a code page. */
export function showsResaving(file: Uint8Array | string): boolean {
  if (typeof file !== 'string' && encodingOf(file) === 'windows-1252') return true;
  return /\ufffd|[ÂÃÄÅ][\u0080-\u00bf]|â€|[├┼][⌐-▓¡-¿]/.test(typeof file === 'string' ? file : decodeText(file));
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  const text = new TextDecoder().decode(bytes);
  // In a code page no accent reads as UTF-8. If some do, the file is UTF-8 with a stray byte.
  return text.includes('\ufffd') && !/[\u0080-\ufffc]/.test(text) ? 'windows-1252' : 'utf-8';
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node.js 20 reads windows-1252 as Latin-1, and so loses ’, € and œ.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
