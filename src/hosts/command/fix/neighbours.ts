import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import type { Project } from "../../../project/project.js";
import { SetupError } from "../../../project/setup-error.js";
import { configsAbove, Workspace } from "../../../project/workspace.js";

/** Such as tsconfig.test.json. */
function configsBeside(configPath: string): string[] {
  const folder = dirname(configPath);
  return readdirSync(folder)
    .filter((name) => /^tsconfig(\..+)?\.json$/.test(name))
    .map((name) => `${folder}/${name}`);
}

/** None for a configuration that cannot be read: its project does not compile, with or without a fix. */
function projectAt(workspace: Workspace, path: string): Project | undefined {
  try {
    const [project] = workspace.projectsFrom([path]);
    return project;
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

/** A base that only holds options for others seems to include every file below it. */
function listsFiles({ config }: Project): boolean {
  const { files, include } = config.commandLine.raw as { files?: unknown; include?: unknown };
  return files !== undefined || include !== undefined;
}

/**
 * The other projects that a fix could break: those that are configured beside this one or above it, with their
 * references, if their programs hold one of its files. They are checked, and never edited.
 */
export function neighboursOf(configPath: string, projects: readonly Project[]): Project[] {
  const workspace = new Workspace(configPath);
  const nearby = [...configsBeside(configPath), ...configsAbove(dirname(configPath))].flatMap(
    (path) => projectAt(workspace, path) ?? [],
  );
  const usual = `${dirname(configPath)}/tsconfig.json`;
  const candidates = new Set(nearby.filter((project) => project.path === usual || listsFiles(project)));
  const referring = new Set(nearby);
  for (const { config } of referring) {
    for (const project of config.references.flatMap((path) => projectAt(workspace, path) ?? [])) {
      referring.add(project);
      candidates.add(project);
    }
  }
  const ownFiles = projects.flatMap(({ config }) => [...config.rootNames]);
  return [...candidates].filter((other) => {
    if (other.config.rootNames.size === 0 || projects.some(({ path }) => path === other.path)) return false;
    const sharesFile = ownFiles.some((path) => other.reaches(path));
    if (!sharesFile) other.close();
    return sharesFile;
  });
}
