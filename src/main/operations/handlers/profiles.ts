import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { checkEncoding, OFFERS } from "../../../shared/domain/export-formats.ts";
import type { Profile } from "../../../shared/domain/gain.ts";
import { distanceKm } from "../../../shared/domain/sphere.ts";
import { InputError } from "../../../shared/errors.ts";
import { checkSection } from "../../science/attraction/section-checks.ts";
import { loadGrid } from "../loading.ts";
import { findRecord, type HandlersOf, numberedName, type Workbench, withChanges } from "../workbench.ts";

const LENGTH_KM = { least: 1, most: 3000 };
const DEFAULTS = { corridor: 10, relativeError: 0.1, section: { vertices: [], bodies: [] } };

export function findProfile(id: string, { project }: Workbench): Profile {
  return findRecord(project.contents().profiles, id, "profile");
}

function putProfile(label: string, profile: Profile, workbench: Workbench): void {
  const length = distanceKm(profile.start, profile.end);
  if (length < LENGTH_KM.least || length > LENGTH_KM.most) {
    throw new InputError(`A profile must be from ${LENGTH_KM.least} to ${LENGTH_KM.most} km long.`);
  }
  checkSection(profile.section);
  workbench.edit(label, (edit) => edit.put("profiles", profile));
}

export const profileHandlers: HandlersOf<"profiles" | "sections"> = {
  "profiles.draw"(ends, workbench) {
    const name = numberedName(workbench.project.contents().profiles, "Profile");
    const profile = { id: randomUUID(), name, ...ends, ...DEFAULTS };
    putProfile(`Draw ${name}`, profile, workbench);
    return { id: profile.id };
  },

  "profiles.update"(request, workbench) {
    const profile = findProfile(request.id, workbench);
    putProfile(
      `Change ${request.section ? "the section of " : ""}${profile.name}`,
      withChanges(profile, request),
      workbench,
    );
  },

  async "profiles.seed"({ id, gridId, unit }, workbench) {
    const record = findRecord(workbench.project.contents().grids, gridId, "field");
    const field = { name: record.name, grid: loadGrid(workbench.project, record) };
    const section = await workbench.jobs.run("Seeding the section", "seed", {
      profile: findProfile(id, workbench),
      field,
      unit,
    });
    const profile = findProfile(id, workbench);
    putProfile(`Seed ${profile.name} from ${record.name}`, { ...profile, section, files: undefined }, workbench);
  },

  async "profiles.importSection"({ id, ...file }, workbench) {
    const { section, files } = await workbench.jobs.run("Reading the model", "readSectionFile", file);
    const profile = findProfile(id, workbench);
    putProfile(`Import ${basename(file.path)} into ${profile.name}`, { ...profile, section, files }, workbench);
  },

  "profiles.remove": ({ id }, workbench) =>
    workbench.edit(`Remove ${findProfile(id, workbench).name}`, (edit) => edit.remove("profiles", id)),

  "sections.curves": (request, { jobs }) => jobs.run("Computing the attraction", "curves", request),

  async "sections.attraction"({ distances, height, encoding, ...file }, { jobs }) {
    checkEncoding(encoding, OFFERS.attraction);
    const { section } = await jobs.run("Reading the model", "readSectionFile", file);
    const bytes = await jobs.run("Computing the attraction", "attractionFile", {
      section,
      distances,
      height,
      encoding,
    });
    return { bytes, bodies: section.bodies.length };
  },
};
