// A Junos configuration as whole statements, whether it is in braces or in `set` commands.
import { IMPORT_LIMITS } from '../../device/limits.js';
import { overLimit, type InputLine } from '../../device/notes.js';

export interface Statement {
  /** From the top of the hierarchy, with one space between words. */
  text: string;
  at: InputLine;
}

const WORD = /"[^"]*"|[{};]|[^\s{};"]+/g;
/** Nothing else is kept, and so no secret. */
const KEPT =
  /^(?:groups \S+ )?(?:interfaces|vlans|bridge-domains|protocols|routing-instances|apply-groups|version|multi-chassis)\b/;
const LONGEST_PATH = 40;

export class Statements {
  list: Statement[] = [];
  lastChange: InputLine | undefined;
  /** Where `edit` has gone, and below it the open braces. */
  private level: string[] = [];
  private braces: string[][] = [];
  private work = 0;

  /** `path` is the part of the hierarchy that these lines show. */
  read(lines: InputLine[], path?: string[]): void {
    if (path) this.level = path;
    this.braces = [];
    let [shown, inComment] = [[] as string[], false];
    for (const at of lines) {
      const text = at.text.replace(/\/\*.*?\*\/|(?:^| )#.*/g, '').trim();
      const wasInComment = inComment;
      inComment = (inComment || text.startsWith('/*')) && !text.includes('*/');
      if (inComment || wasInComment) continue;
      const [verb, ...rest] = text.match(WORD) ?? [];
      const banner = /^(?:\{\w+(?::\d+)?\})?\[edit(.*)\]$/.exec(text)?.[1];
      if (banner !== undefined) [this.level, shown] = [banner.match(WORD) ?? [], []];
      else if (verb === 'set') this.add([...this.level, ...rest], at);
      else if (verb === 'delete' || verb === 'deactivate') this.remove([...this.level, ...rest].join(' '), at);
      else if (verb === 'edit') this.level = [...this.level, ...rest].slice(0, LONGEST_PATH);
      else if (verb === 'top') this.level = [];
      else if (verb === 'show') shown = rest.slice(0, rest.includes('|') ? rest.indexOf('|') : LONGEST_PATH);
      else if (/[{};]$/.test(text) && !/^\{\w+(:\d+)?\}$/.test(text)) this.readBraces([verb!, ...rest], shown, at);
    }
  }

  private readBraces(words: string[], shown: string[], at: InputLine): void {
    let own: string[] = [];
    for (const word of words) {
      if (!/^[{};]$/.test(word)) {
        own.push(word);
        continue;
      }
      if (word === '}') this.braces.pop();
      else this.add([...this.level, ...shown, ...this.braces.flat(), ...own], at);
      if (word === '{' && this.braces.push(own.slice(0, LONGEST_PATH)) > IMPORT_LIMITS.nesting)
        throw overLimit(at, IMPORT_LIMITS.nesting, 'levels of braces');
      own = [];
    }
  }

  private add(words: string[], at: InputLine): void {
    this.spend(1 + words.length / 16, at);
    if (words.includes('inactive:')) return;
    const text = words.filter((word) => !/^(replace:|protect:|[[\]])$/.test(word)).join(' ');
    if (!KEPT.test(text)) return;
    this.list.push({ text, at });
    if (!/ description /.test(text)) this.lastChange = at;
  }

  private remove(path: string, at: InputLine): void {
    this.spend(this.list.length / 16, at);
    this.list = this.list.filter(({ text }) => text !== path && !text.startsWith(`${path} `));
    if (KEPT.test(path)) this.lastChange = at;
  }

  spend(settings: number, at: InputLine): void {
    if ((this.work += settings) > IMPORT_LIMITS.settings)
      throw overLimit(at, IMPORT_LIMITS.settings, 'settings in one configuration');
  }
}
