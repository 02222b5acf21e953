import { Controller, Get, Header } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Access } from '../access/callers/access.js';
import { Anchor } from './anchor.js';
import { POLICY_PAGE_CSP, policyPage } from './policy-page.js';

@ApiExcludeController()
@Controller('policy')
export class PolicyController {
  constructor(private readonly anchor: Anchor) {}

  @Get()
  @Access('public')
  @Header('content-type', 'text/html; charset=utf-8')
  @Header('content-security-policy', POLICY_PAGE_CSP)
  @Header('cache-control', 'public, max-age=60')
  read(): string {
    return policyPage(this.anchor.identity);
  }
}
