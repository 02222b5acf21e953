import { printParseErrorCode, visit } from 'jsonc-parser';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing before',
  ColonExpected: 'a colon is missing before',
  PropertyNameExpected: 'a comma too many, or a name without quotes, near',
  ValueExpected: 'a comma too many, or a missing value, before',
  CloseBraceExpected: 'a "}" is missing at',
  CloseBracketExpected: 'a "]" is missing at',
  InvalidCommentToken: 'JSON has no comments, but one starts at',
  InvalidSymbol: 'text without straight double quotes at',
  UnexpectedEndOfString: 'a closing quote is missing after',
};

/** The first fault of a text that is not JSON, and its place. `JSON.parse` gives no line, and quotes the text. */
export function jsonFault(text: string): string | undefined {
  let fault: string | undefined;
  try {
    visit(
      text,
      {
        onError(code, _offset, _length, line, column) {
          fault = `${CAUSES[printParseErrorCode(code)] ?? 'a fault at'} line ${line + 1}, column ${column + 1}`;
          throw new SyntaxError(fault);
        },
      },
      { disallowComments: true },
    );
  } catch {
    // The first fault ends the reading, and so does nesting that is too deep for the stack.
  }
  return fault;
}
