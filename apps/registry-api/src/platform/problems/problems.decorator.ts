import { ApiResponse } from '@nestjs/swagger';
import { catalogue, type ProblemCode } from './catalogue.js';
import { toProblem } from './problem.js';
import { RegistryError } from './registry-error.js';

const PROBLEMS = Symbol('problems');

/** Lists a route's errors in Swagger. Several uses on one route add up. */
export function Problems(...added: ProblemCode[]): MethodDecorator {
  return (target, key, descriptor) => {
    const earlier = (Reflect.getMetadata(PROBLEMS, target, key) ?? []) as ProblemCode[];
    const codes = [...new Set([...earlier, ...added])];
    Reflect.defineMetadata(PROBLEMS, codes, target, key);

    for (const status of new Set(added.map((code) => catalogue[code].status))) {
      const examples = codes
        .filter((code) => catalogue[code].status === status)
        .map((code) => {
          const value = toProblem(new RegistryError(code, 'The cause, and the next step.'));
          return [code, { summary: `${code}: ${value.title}`, value }] as const;
        });
      ApiResponse({
        status,
        description: added
          .filter((code) => catalogue[code].status === status && !earlier.includes(code))
          .map((code) => `\`${code}\`: ${catalogue[code].title}`)
          .join('\n\n'),
        content: {
          'application/problem+json': {
            schema: { $ref: '#/components/schemas/Problem' },
            examples: Object.fromEntries(examples),
          },
        },
      })(target, key, descriptor);
    }
  };
}
