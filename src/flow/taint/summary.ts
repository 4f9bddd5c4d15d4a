import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import { callbacksIn, NO_CALLBACKS, type Callbacks } from "../callees/callbacks.js";
import { contains } from "../symbols/functions.js";
import { addTo } from "../symbols/program.js";
import { at, type Entry, type Escape, type Exit, type Flow, type Sink, type Step } from "./flows.js";
import { bindParameters, exitTo, exitToAnyCaller } from "./functions.js";
import { isEcho, isReply, isTooDeep, keyOfTaint } from "./taint.js";

/** The most taints that one expression is visited with. `x = { x }` would have no end of them. */
const MOST_TAINTS = 6;
const MOST_EXITS = 24;

/** How a summary came to a flow. */
export interface Trail {
  readonly previous: Visit | undefined;
  /** The way through a callee, if the flow came out of one. */
  readonly throughCallee?: Trail;
  /** In steps, from the start of the summary. */
  readonly distance: number;
}

export type Visit = Step & Trail;

/** The values go on in another summary. */
export interface Edge extends Trail {
  readonly to: Summary;
}

type Caller = (exit: Exit & Trail) => void;

/**
 * What one function does with one tainted parameter, or what the readers of one field do with it.
 * It is worked out once, and every caller takes its exits to its own call site.
 */
export class Summary {
  readonly visits: Visit[] = [];
  readonly edges: Edge[] = [];
  readonly sinks: (Sink & Trail)[] = [];
  private readonly exits: (Exit & Trail)[] = [];
  private readonly callers: Caller[] = [];
  private readonly seen = new Map<object, string[]>();
  private visited = 0;

  constructor(
    private readonly all: Summaries,
    /** What it is a summary of: a function, the reads of an escape, or a source. */
    readonly subject: object,
    /** How the values come into the function, if it is of one. */
    readonly entry: Entry | undefined,
    private readonly callbacks: Callbacks,
    private start: (() => Flow[]) | undefined,
  ) {}

  /** Follows all that is waiting, and returns the summaries to which that gave more to follow. */
  complete(): Summary[] {
    const { advance, resumed } = this.all;
    const { start } = this;
    this.start = undefined;
    if (start) this.follow(start(), { previous: undefined, distance: 0 });
    for (let visit; (visit = this.visits[this.visited]); this.visited++) {
      const flows = advance(visit, this.callbacks);
      this.follow(flows, { previous: visit, distance: visit.distance + 1 });
    }
    resumed.delete(this);
    const callers = [...resumed];
    resumed.clear();
    return callers;
  }

  private follow(flows: Flow[], trail: Trail): void {
    const { previous, throughCallee, distance } = trail;
    for (const flow of flows) {
      if (flow.kind === "sink") this.sinks.push({ ...flow, ...trail });
      else if (isTooDeep(flow.taint) || isReply(flow.taint) || isEcho(flow.taint)) continue;
      else if (flow.kind === "entry") this.call(flow, trail);
      else if (flow.kind === "escape") this.edges.push({ ...trail, to: this.all.ofEscape(flow) });
      else if (flow.kind !== "step") this.leave(flow, trail);
      else if (this.isNew(flow.node, keyOfTaint(flow.taint)))
        // Spelt out, as the one that is made for every step.
        this.visits.push({
          kind: "step",
          node: flow.node,
          taint: flow.taint,
          previous,
          throughCallee,
          distance,
        });
    }
  }

  private isNew(place: object, key: string, most = MOST_TAINTS): boolean {
    const keys = this.seen.get(place) ?? [];
    if (keys.length >= most || keys.includes(key)) return false;
    addTo(this.seen, place, key);
    return true;
  }

  private call(entry: Entry, trail: Trail): void {
    const { context } = this.all;
    const { callee, site } = entry;
    const callbacks = callbacksIn(context, callee, site?.isCallback ? undefined : site?.call, this.callbacks);
    const to = this.all.ofEntry(entry, callbacks);
    this.edges.push({ ...trail, to });
    const resume: Caller = (exit) => {
      this.all.resumed.add(this);
      const onward = { ...trail, throughCallee: exit, distance: trail.distance + exit.distance };
      // A closure can leave by a function around it.
      if (exit.owner !== callee) this.leave(exit, onward);
      else this.follow(site ? exitTo(context, exit, site) : exitToAnyCaller(context, exit), onward);
    };
    to.callers.push(resume);
    to.exits.forEach(resume);
  }

  private leave(exit: Exit, trail: Trail): void {
    const callee = this.entry?.callee;
    const { owner } = exit;
    const key = `${exit.kind} ${exit.kind === "argument" ? exit.position : ""} ${keyOfTaint(exit.taint)}`;
    if (!this.isNew(owner, key, MOST_EXITS)) return;
    if (!callee || (owner !== callee && contains(callee, owner)))
      return this.follow(exitToAnyCaller(this.all.context, exit), trail);
    const found = { ...exit, throughCallee: undefined, ...trail };
    this.exits.push(found);
    for (const resume of this.callers) resume(found);
  }
}

/** A program's summaries. Each is made when it is first asked for, and worked out when a search reaches it. */
export class Summaries {
  /** Those that a callee's exit has reached since a summary was last completed. */
  readonly resumed = new Set<Summary>();
  private readonly bySubject = new Map<object, Map<string, Summary>>();
  private readonly ids = new Map<ts.Node, number>();

  constructor(
    readonly context: Context,
    /** Where taint goes from one expression. */
    readonly advance: (step: Step, callbacks: Callbacks) => Flow[],
  ) {}

  ofSource(source: ts.Node, start: Flow[]): Summary {
    return new Summary(this, source, undefined, NO_CALLBACKS, () => start);
  }

  ofEntry(entry: Entry, callbacks: Callbacks): Summary {
    const { callee, index, isSpread, taint } = entry;
    let key = `${index} ${isSpread} ${keyOfTaint(taint)}`;
    for (const [parameter, callback] of callbacks) key += ` ${this.idOf(parameter)}=${this.idOf(callback)}`;
    const start = (): Flow[] => bindParameters(this.context, entry);
    return this.remember(callee, key, () => new Summary(this, callee, entry, callbacks, start));
  }

  ofEscape({ reads, taint }: Escape): Summary {
    const start = (): Flow[] => reads.flatMap((node) => at(node, taint));
    return this.remember(
      reads,
      keyOfTaint(taint),
      () => new Summary(this, reads, undefined, NO_CALLBACKS, start),
    );
  }

  private remember(subject: object, key: string, create: () => Summary): Summary {
    let byKey = this.bySubject.get(subject);
    if (!byKey) this.bySubject.set(subject, (byKey = new Map<string, Summary>()));
    let summary = byKey.get(key);
    if (!summary) byKey.set(key, (summary = create()));
    return summary;
  }

  private idOf(node: ts.Node): number {
    if (!this.ids.has(node)) this.ids.set(node, this.ids.size);
    return this.ids.get(node)!;
  }
}
