import type TS from "typescript";
import type { DeclarationSite, Site } from "../analysis/site.js";
import type { StaticValues } from "../model/plan.js";
import { directValuesOf } from "../model/emit/pack.js";
import type { ListNeed } from "./hidden-argument.js";

/** How the sites of a file use the rest parameters of its annotated functions. */
export interface Forwarding {
  readonly needs: ReadonlyMap<Site, ListNeed>;
  /** The calls of `pack` that end in a declared list, and need no hidden argument to write it. */
  readonly direct: ReadonlyMap<Site, StaticValues>;
}

/** The rest parameters whose types a site needs. */
function forwardedNamesOf(site: Site): string[] {
  if (site.kind === "tags") return [site.restName];
  const needsValues =
    site.kind === "pack" || (site.kind === "annotated-call" && !site.declared && site.handover !== "checked");
  return needsValues ? site.values.flatMap((part) => (part.kind === "forwarded" ? part.restName : [])) : [];
}

export function forwardingOf(sites: readonly Site[]): Forwarding {
  const declarations = new Map<TS.Node, DeclarationSite>(
    sites.flatMap((site) => (site.kind === "declaration" ? [[site.node, site]] : [])),
  );
  const ownerOf = (node: TS.Node | undefined, name: string): DeclarationSite | undefined =>
    node && (declarations.get(node)?.restName === name ? declarations.get(node) : ownerOf(node.parent, name));

  const needs = new Map<Site, ListNeed>();
  const direct = new Map<Site, StaticValues>();
  for (const site of sites) {
    const names = forwardedNamesOf(site);
    const endsInList = site.kind === "pack" && names.length === 1 && site.values.at(-1)!.kind === "forwarded";
    for (const owner of names.flatMap((name) => ownerOf(site.node, name) ?? [])) {
      const values = endsInList && owner.declared && directValuesOf(owner.declared);
      if (values) direct.set(site, values);
      needs.set(owner, values ? (needs.get(owner) ?? "if-passed") : "always");
    }
  }
  return { needs, direct };
}
