import { openPrivateKeys, type KeyReadings } from '@app/did';

export type KeyOpener = (content: string | Buffer) => Promise<KeyReadings>;

/** Opens the keys of one run. Decrypting is slow on purpose, so an encrypted key that many rows share is opened once. */
export function keyOpener(passphrase: () => Promise<string>): KeyOpener {
  const encrypted = new Map<string, Promise<KeyReadings>>();
  return (content) => {
    const id = typeof content === 'string' ? content : content.toString('base64');
    const opened: Promise<KeyReadings> =
      encrypted.get(id) ??
      openPrivateKeys(content, async () => {
        const given = await passphrase();
        encrypted.set(id, opened);
        return given;
      });
    return opened;
  };
}
