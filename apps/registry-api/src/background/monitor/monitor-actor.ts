import type { Actor } from '../../platform/events/event.entity.js';

export const MONITOR: Actor = { kind: 'system', id: 'monitor', label: 'The monitor' };
