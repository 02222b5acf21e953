import { CeError } from '../command/ce-error.js';
import { readInput } from '../files/read-input.js';
import { dateOperand } from '../command/operands.js';

const MAX_LOGO_BYTES = 100 * 1024;
const PNG_JPEG_OR_WEBP = /^(89504e470d0a1a0a|ffd8ff|52494646.{8}57454250)/;

/** `false` comes from a `--no-…` flag. */
export type TermOptions = Partial<Record<'validFrom' | 'validUntil' | 'logo', string | false>>;

/** As the API takes them: the logo in base64, and `null` to clear a value. */
export type Terms = Partial<Record<keyof TermOptions, string | null>>;

/** The registry checks these too, but only after the proof has been made and stored. */
export async function readTerms(options: TermOptions): Promise<Terms> {
  const validFrom = options.validFrom === false ? null : dateOperand(options.validFrom, '--valid-from');
  const validUntil = options.validUntil === false ? null : dateOperand(options.validUntil, '--valid-until');
  if (validFrom && validUntil && validUntil < validFrom) {
    throw new CeError(
      'usage',
      `--valid-until (${validUntil}) is before --valid-from (${validFrom}). Put the dates in order.`,
      'invalid_date',
    );
  }
  return { validFrom, validUntil, logo: options.logo === false ? null : await readLogo(options.logo) };
}

async function readLogo(path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const bytes = await readInput(path, MAX_LOGO_BYTES);
  if (PNG_JPEG_OR_WEBP.test(bytes.toString('hex', 0, 12))) return bytes.toString('base64');
  throw new CeError(
    'refused',
    `${path} is not a PNG, JPEG or WebP image. Save the logo in one of these formats.`,
    'invalid_logo',
  );
}
