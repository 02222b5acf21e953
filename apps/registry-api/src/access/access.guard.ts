import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ACCESS, type AccessLevel, type CallerRequest } from './callers/access.js';
import { Authenticator } from './authenticator.js';
import { requireOperator } from './callers/person-caller.js';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const level = this.reflector.get<AccessLevel | undefined>(ACCESS, context.getHandler());
    if (!level) throw new Error('This route does not declare who may call it.');
    if (level === 'public') return true;

    const request = context.switchToHttp().getRequest<CallerRequest>();
    request.caller = await this.authenticator.callerOf(request);
    if (level === 'operator') requireOperator(request.caller);
    return true;
  }
}
