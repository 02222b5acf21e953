import { applyDecorators, createParamDecorator, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiExtension } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Problems } from '../../platform/problems/problems.decorator.js';
import type { Caller } from './caller.js';

/**
 * The guard settles `public`, `signed-in` and `operator`. For `member` and `admin` it asks for a valid token, and the
 * service calls `requireRole` once it knows which organization is meant.
 */
export type AccessLevel = 'public' | 'signed-in' | 'member' | 'admin' | 'operator';

export const ACCESS = Symbol('access');

export type CallerRequest = FastifyRequest & { caller?: Caller };

/** Declares who may call a route. The guard refuses a route without it. */
export function Access(level: AccessLevel): MethodDecorator {
  const declared = [SetMetadata(ACCESS, level), ApiExtension('x-access', level)];
  if (level === 'public') return applyDecorators(...declared);
  const refusals = level === 'signed-in' ? Problems('not_signed_in') : Problems('not_signed_in', 'forbidden');
  return applyDecorators(...declared, ApiBearerAuth(), refusals, Problems('rate_limited', 'unavailable'));
}

export const CurrentCaller = createParamDecorator(
  (_data: unknown, context) => context.switchToHttp().getRequest<CallerRequest>().caller,
);
