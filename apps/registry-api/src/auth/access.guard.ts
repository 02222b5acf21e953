import { createHash, timingSafeEqual } from 'node:crypto';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { RegistryError } from '../problems/registry-error.js';
import { Settings } from '../settings/settings.js';
import { ACCESS, type AccessLevel, type CallerRequest } from './access.js';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly settings: Settings,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    const level = this.reflector.get<AccessLevel | undefined>(ACCESS, context.getHandler());
    if (!level) throw new Error('This route does not declare who may call it.');
    if (level === 'public') return true;

    const request = context.switchToHttp().getRequest<CallerRequest>();
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const { adminToken } = this.settings;
    if (!token || !adminToken || !timingSafeEqual(digest(token), digest(adminToken))) {
      throw new RegistryError('not_signed_in', 'Send a valid token in the header "Authorization: Bearer".');
    }
    request.caller = { kind: 'admin-token', id: 'admin', label: 'Admin token', operator: true, roles: new Map() };
    return true;
  }
}
