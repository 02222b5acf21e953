import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Deliveries } from './deliveries.js';
import { Webhooks } from './webhooks.js';
import {
  type DeliveriesQuery,
  deliveriesQuery,
  deliverySchema,
  type DeliveryView,
  type NewWebhook,
  newWebhookSchema,
  type WebhookRequest,
  webhookRequest,
  webhookSchema,
  type WebhooksQuery,
  webhooksQuery,
  type WebhookView,
} from './webhooks.schemas.js';

@ApiTags('Webhooks')
@Controller('api/v1/webhooks')
export class WebhooksController {
  constructor(
    private readonly webhooks: Webhooks,
    private readonly deliveries: Deliveries,
  ) {}

  @Post()
  @Access('admin')
  @Answers('Add a webhook', 201, newWebhookSchema)
  @Problems('invalid_request', 'ctid_invalid', 'webhook_url_invalid', 'organization_not_found', 'conflict')
  create(@CurrentCaller() caller: Caller, @Body({ schema: webhookRequest }) body: WebhookRequest): Promise<NewWebhook> {
    return this.webhooks.create(caller, body);
  }

  @Get()
  @Access('admin')
  @Answers('List the webhooks that you manage, newest first', 200, pageOf(webhookSchema))
  @Problems('invalid_request', 'ctid_invalid')
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: webhooksQuery }) query: WebhooksQuery,
  ): Promise<Page<WebhookView>> {
    return this.webhooks.page(caller, query);
  }

  @Delete(':id')
  @Access('admin')
  @Answers('Delete a webhook, with its log and what still waits', 204)
  @Problems('not_found')
  remove(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<void> {
    return this.webhooks.remove(caller, id);
  }

  @Post(':id/enable')
  @Access('admin')
  @Answers('Switch a webhook on again, and send what waited', 200, webhookSchema)
  @Problems('not_found')
  enable(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<WebhookView> {
    return this.webhooks.enable(caller, id);
  }

  @Post(':id/test')
  @Access('admin')
  @Answers('Send a test message, once; the delivery log shows the result', 202, deliverySchema)
  @Problems('not_found', 'conflict')
  test(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<DeliveryView> {
    return this.deliveries.sendTest(caller, id);
  }

  @Get(':id/deliveries')
  @Access('admin')
  @Answers("Read a webhook's delivery log, newest first", 200, pageOf(deliverySchema))
  @Problems('invalid_request', 'not_found')
  log(
    @CurrentCaller() caller: Caller,
    @Param('id') id: string,
    @Query({ schema: deliveriesQuery }) query: DeliveriesQuery,
  ): Promise<Page<DeliveryView>> {
    return this.deliveries.page(caller, id, query);
  }

  @Post(':id/deliveries/:deliveryId/redeliver')
  @Access('admin')
  @Answers('Send a message again, with the same id', 202, deliverySchema)
  @Problems('not_found', 'conflict')
  redeliver(
    @CurrentCaller() caller: Caller,
    @Param('id') id: string,
    @Param('deliveryId') deliveryId: string,
  ): Promise<DeliveryView> {
    return this.deliveries.redeliver(caller, id, deliveryId);
  }
}
