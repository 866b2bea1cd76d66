import { writeAtomically } from '@pmudb/sources';
import { findProject, ownProject, type Project } from './project.js';
import { note } from './terminal.js';

/** The project that the current folder is in, or else a new one there. */
export function startProject(): Project {
  if (!findProject().isOwn) {
    writeAtomically('pmudb.config.json', '{ "mirrors": [] }\n');
    note('Started a project here, with pmudb.config.json.');
  }
  return ownProject();
}
