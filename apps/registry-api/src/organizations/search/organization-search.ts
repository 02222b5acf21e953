import { findCtid } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Caller } from '../../access/callers/caller.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { fold } from '../approved/search-text.js';
import { CredentialRegistry } from '../credential-registry/credential-registry.js';
import type { Listing } from '../credential-registry/ctdl-record.js';
import type { SearchResult } from './organization-search.schemas.js';
import { SearchAllowance } from './search-allowance.js';
import { askSearchApi } from './search-api.js';

const SHOWN = 20;
const KEPT_MS = 5 * 60_000;
const FINDER_URL = 'https://credentialfinder.org';
const NO_KEY = 'This registry is not set up to search the whole Credential Registry by name.';

interface Found {
  listings: Listing[];
  notice?: string;
}

/** Finds Credential Registry records for someone who does not know their CTID. */
@Injectable()
export class OrganizationSearch {
  private readonly allowance = new SearchAllowance();
  /** Promises, so that callers who ask the same at once share one request. */
  private readonly answers = new LRUCache<string, Promise<Listing[]>>({ max: 500, ttl: KEPT_MS });

  constructor(
    private readonly settings: Settings,
    private readonly credentialRegistry: CredentialRegistry,
  ) {}

  async search(caller: Caller, text: string): Promise<SearchResult> {
    this.allowance.spend(caller);
    const ctid = findCtid(text);
    if (ctid) return { items: await this.byCtid(ctid), more: false };
    if (!fold(text)) return { items: [], more: false };

    // The folder comes first, since its record is the one that onboarding reads.
    const sources = await Promise.all([this.inFolder(text).catch(asNotice), this.published(text).catch(asNotice)]);
    const byCtid = new Map<string, Listing>();
    for (const listing of sources.flatMap(({ listings }) => listings)) {
      if (!byCtid.has(listing.ctid)) byCtid.set(listing.ctid, listing);
    }
    const notice = sources.flatMap((source) => source.notice ?? []).join(' ');
    return {
      items: [...byCtid.values()].slice(0, SHOWN),
      more: byCtid.size > SHOWN,
      ...(notice && { notice, finderUrl: FINDER_URL }),
    };
  }

  private async byCtid(ctid: string): Promise<Listing[]> {
    try {
      const { name, homepage, lifeCycleStatus } = await this.credentialRegistry.organization(ctid);
      return [{ ctid, name, homepage, lifeCycleStatus: lifeCycleStatus ?? undefined }];
    } catch (error) {
      if (error instanceof RegistryError && error.code === 'record_not_found') return [];
      throw error;
    }
  }

  /** Names that start with the text come first, then those that hold each of its words. */
  private async inFolder(text: string): Promise<Found> {
    const wanted = fold(text);
    const words = [...new Set(wanted.split(' '))];
    const rank = (name: string): number => (name.startsWith(wanted) ? 0 : 1);
    const matches = (await this.credentialRegistry.inFolder())
      .map((listing) => ({ listing, name: fold(listing.name) }))
      .filter(({ name }) => words.every((word) => name.includes(word)))
      .sort((a, b) => rank(a.name) - rank(b.name) || a.name.localeCompare(b.name, 'en'));
    return { listings: matches.map(({ listing }) => listing) };
  }

  private async published(text: string): Promise<Found> {
    const { url, apiKey } = this.settings.search;
    if (!apiKey) return { listings: [], notice: NO_KEY };
    const name = text.replace(/\s+/g, ' ');
    const key = name.toLowerCase();
    let answer = this.answers.get(key);
    if (!answer) {
      answer = askSearchApi(url, apiKey, name, SHOWN + 1);
      this.answers.set(key, answer);
      answer.catch(() => this.answers.delete(key));
    }
    return { listings: await answer };
  }
}

/** One source's failure must not hide what the other found. */
function asNotice(error: unknown): Found {
  if (error instanceof RegistryError) return { listings: [], notice: error.message };
  throw error;
}
