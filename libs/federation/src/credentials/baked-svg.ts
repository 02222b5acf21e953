import { invalidInput } from '../verifier/checklist.js';

const BADGE_NAMESPACES = ['https://purl.imsglobal.org/ob/v3p0', 'http://openbadges.org'];
const PIECE_LENGTH = 16_384;
const MAX_XML_ERRORS = 1000;
const MAX_DEPTH = 1000;

/**
 * Open Badges 3.0, section 5.3.2: the first <openbadges:credential> holds a JWT in `verify`, or JSON as its content.
 * Version 2.0's <openbadges:assertion> is accepted too. The parser expands no entities and loads nothing.
 */
export async function textBakedInSvg(svg: string): Promise<string> {
  // Loaded on demand, since bundlers cannot drop a CommonJS module from the pages that never read an SVG.
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const prefixes = new Set(['openbadges']);
  const found: Record<string, string | undefined> = {};
  let open: { name: string; kind: string; verify: string; content: string } | undefined;
  let errors = 0;
  let depth = 0;

  parser.on('opentag', ({ name, attributes }) => {
    depth += 1;
    if (depth > MAX_DEPTH) throw invalidInput('The SVG nests its elements more than 1,000 deep, as no badge does.');
    for (const [attribute, value] of Object.entries(attributes)) {
      if (/^xmlns(:|$)/.test(attribute) && BADGE_NAMESPACES.includes(value)) prefixes.add(attribute.slice(6));
    }
    const [, prefix = '', kind] = /^(?:([^:]+):)?(credential|assertion)$/.exec(name) ?? [];
    if (kind && prefixes.has(prefix)) open ??= { name, kind, verify: attributes.verify?.trim() ?? '', content: '' };
  });
  const addContent = (text: string) => {
    if (open) open.content += text;
  };
  parser.on('text', addContent);
  parser.on('cdata', addContent);
  parser.on('closetag', ({ name }) => {
    depth -= 1;
    if (name !== open?.name) return;
    // Version 2.0 puts a hosted assertion's address in `verify`, and the assertion itself in the content.
    found[open.kind] ??= /^$|^https?:/.test(open.verify) ? open.content.trim() || open.verify : open.verify;
    open = undefined;
  });
  // Drawing programs write entities that this parser does not expand. Such errors do not touch the credential.
  parser.on('error', () => (errors += 1));

  for (let at = 0; at < svg.length && found.credential === undefined && errors < MAX_XML_ERRORS; at += PIECE_LENGTH) {
    parser.write(svg.slice(at, at + PIECE_LENGTH));
  }
  const text = found.credential ?? found.assertion;
  if (text) return text;
  throw invalidInput(
    /^<(!doctype )?html/i.test(svg)
      ? 'The file is a web page. Download the credential itself from it, as JSON, a JWT, PNG or SVG.'
      : 'The SVG holds no credential. Use the badge as it was downloaded: an edited copy can lose it.',
  );
}
