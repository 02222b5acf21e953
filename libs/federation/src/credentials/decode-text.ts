/**
 * Credentials are UTF-8, until Notepad or a PowerShell redirection saves them again.
 * A wrong guess at a code page can only garble a name: DIDs and dates are ASCII.
 */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decodeAs('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decodeAs('utf-16be', bytes);
  const text = decodeAs('utf-8', bytes);
  // In a code page no accent reads as UTF-8. If some do, the file is UTF-8 with a stray byte.
  return text.includes('\ufffd') && !/[\u0080-\ufffc]/.test(text) ? decodeAs('windows-1252', bytes) : text;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}
