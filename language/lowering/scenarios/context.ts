import type { AstNode } from 'langium';
import type { Network } from '../../network/model.js';
import type { Target } from '../../network/scenario.js';
import { MAX_RUN_TIME } from '../../network/limits.js';
import type { Time } from '../../network/time.js';
import type * as ast from '../../syntax/generated/ast.js';
import { placeOfPart } from '../../syntax/text/places.js';
import type { Mention, Resolver } from '../names/resolver.js';
import { readTime } from '../../syntax/vocabulary/values.js';
import { accept } from '../settings/blocks.js';
import type { Drafts } from '../topology/drafts.js';
import type { Reporter } from '../reporter.js';

/** What scenarios and expectations are read against. */
export interface ScenarioContext {
  network: Network;
  drafts: Drafts;
  resolver: Resolver;
  report: Reporter;
}

export function mention<T extends AstNode>(node: T, property: keyof T & string): Mention {
  return { name: node[property] as string, place: placeOfPart(node, property) };
}

export function resolveTarget({ ends }: ast.Target, resolver: Resolver): Target | undefined {
  return resolver.target(
    ends.map((end) => ({
      node: mention(end, 'node'),
      port: end.port === undefined ? undefined : mention(end, 'port'),
    })),
  );
}

/** A time or a duration in a scenario. */
export function clockTime<T extends AstNode>(
  node: T,
  property: keyof T & string,
  report: Reporter,
  min = 0,
): Time | undefined {
  return accept(readTime(node[property] as string, 'The time', { min, max: MAX_RUN_TIME }), node, property, report);
}
