import {
  noticesOf,
  publishable,
  underEachName,
  type Diagnostic,
  type Generator,
} from '@pmudb/model';
import { recordFile, type PerfRecord } from './perf-record.js';
import { eventRecord, whyLeftOut } from './event-record.js';
import { mapFiles, type MappedCpu } from './map-file.js';
import { metricRecords } from './metric-records.js';
import { underRules } from './rules.js';
import { topicOf } from './units.js';

/** Writes the tree that Linux keeps in tools/perf/pmu-events/arch. */
export const perfGenerator: Generator<MappedCpu> = {
  forCpu(whole) {
    const database = publishable(whole);
    const { id, architecture, match } = database;
    const { records: metrics, leftOut } = metricRecords(database.metrics);
    const topics = new Map<string, PerfRecord[]>([['metrics', metrics]]);
    for (const pmu of database.pmus) {
      const records = topics.get(topicOf(pmu)) ?? [];
      topics.set(topicOf(pmu), records);
      const ruled = underRules(pmu);
      for (const listed of pmu.events.flatMap(underEachName)) {
        const event = whyLeftOut(listed) ?? ruled(listed);
        if (typeof event === 'string') leftOut.push([listed.name, event]);
        else records.push(eventRecord(event, pmu));
      }
    }
    const folder = `${architecture}/${id}`;
    const tables = [...topics]
      .filter(([, records]) => records.length > 0)
      .map(([topic, records]) => recordFile(`${folder}/${topic}.json`, records));
    const notices = noticesOf(database);
    return {
      files: notices ? [...tables, { path: `${folder}/NOTICE`, content: `${notices}\n` }] : tables,
      diagnostics: leftOut.map(([name, reason]): Diagnostic => {
        const message = `${name} is left out of perf's tables: ${reason}`;
        return { severity: 'info', code: 'perf-left-out', message, name, cpu: id };
      }),
      summary: { id, architecture, match: tables.length > 0 ? match : [] },
    };
  },
  forAll: mapFiles,
};
