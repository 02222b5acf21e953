import fc from 'fast-check';
import { html } from './html.js';

test('any text stays that text, and opens no tag or attribute', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...`<>&"'#;`), fc.string({ unit: 'binary', maxLength: 1 })),
  });
  fc.assert(
    fc.property(text, (value) => {
      const { markup } = html`${value}`;
      expect(markup).not.toMatch(/[<>"']/);
      expect(markup.replace(/&#(\d+);/g, (_entity, code) => String.fromCharCode(Number(code)))).toBe(value);
    }),
    { seed: 1 },
  );
});

test('nested markup is escaped once, and absent values leave nothing', () => {
  expect(html`<p>${html`<b>${'<'}</b>`}${false}${undefined}</p>`.markup).toBe('<p><b>&#60;</b></p>');
});
