import { applyDecorators } from '@nestjs/common';
import { ApiOperation, ApiQuery, ApiResponse, type SchemaObject } from '@nestjs/swagger';
import { Access } from '../../access/callers/access.js';

/** OpenID Federation 1.0, section 8.9, and the extended listing's own error. */
const ERRORS = {
  invalid_request: { status: 400, meaning: 'A parameter is missing, repeated or malformed.' },
  not_found: { status: 404, meaning: 'The registry knows for certain that it has no such thing.' },
  page_not_found: { status: 404, meaning: '`from` is not the `next` of an earlier page.' },
  temporarily_unavailable: { status: 503, meaning: 'The registry cannot tell just now. Ask again.' },
};

interface Published {
  summary: string;
  description?: string;
  type: string;
  /** Of the 200. A JWT's is made from its type. */
  schema?: SchemaObject;
  query?: Record<string, SchemaObject & { description: string; needed?: true }>;
  errors?: (keyof typeof ERRORS)[];
  /** Whether the answer has an ETag. */
  cached?: boolean;
}

/** Opens a verifiers' route to everyone, and describes it in Swagger. */
export function Publishes(route: Published): MethodDecorator {
  const { summary, description, type, schema, query = {}, errors = [], cached = true } = route;
  return applyDecorators(
    Access('public'),
    ApiOperation({ summary, description }),
    ...Object.entries(query).map(([name, { description, needed = false, ...schema }]) =>
      ApiQuery({ name, description, required: needed, schema: { type: 'string', ...schema } }),
    ),
    ApiResponse({ status: 200, description: 'Done.', content: { [type]: { schema: schema ?? jwtSchema(type) } } }),
    ...(cached ? [ApiResponse({ status: 304, description: 'The tag in `If-None-Match` still holds.' })] : []),
    ...[...errors, 'temporarily_unavailable' as const].map(errorResponse),
  );
}

function jwtSchema(type: string): SchemaObject {
  const header = Buffer.from(JSON.stringify({ alg: 'ES256', typ: type.replace('application/', '') }));
  return { type: 'string', description: 'A compact JWT.', example: `${header.toString('base64url')}.eyJpc3Mi….…` };
}

function errorResponse(error: keyof typeof ERRORS): MethodDecorator {
  const { status, meaning } = ERRORS[error];
  const schema: SchemaObject = {
    type: 'object',
    required: ['error', 'error_description'],
    properties: { error: { type: 'string' }, error_description: { type: 'string' } },
    example: { error, error_description: meaning },
  };
  return ApiResponse({ status, description: `\`${error}\`: ${meaning}`, content: { 'application/json': { schema } } });
}
