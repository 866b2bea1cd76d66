// Generated from schemas/ by `npm run schemas`.
import claims from '@pmudb/schemas/claims.schema.json' with { type: 'json' };
import common from '@pmudb/schemas/common.schema.json' with { type: 'json' };
import config from '@pmudb/schemas/config.schema.json' with { type: 'json' };
import corrections from '@pmudb/schemas/corrections.schema.json' with { type: 'json' };
import cpu_file from '@pmudb/schemas/cpu-file.schema.json' with { type: 'json' };
import database from '@pmudb/schemas/database.schema.json' with { type: 'json' };
import event from '@pmudb/schemas/event.schema.json' with { type: 'json' };
import known_conflicts from '@pmudb/schemas/known-conflicts.schema.json' with { type: 'json' };
import manifest from '@pmudb/schemas/manifest.schema.json' with { type: 'json' };
import metric from '@pmudb/schemas/metric.schema.json' with { type: 'json' };
import pins from '@pmudb/schemas/pins.schema.json' with { type: 'json' };
import pmu from '@pmudb/schemas/pmu.schema.json' with { type: 'json' };
import pmu_file from '@pmudb/schemas/pmu-file.schema.json' with { type: 'json' };
import renames from '@pmudb/schemas/renames.schema.json' with { type: 'json' };

export const schemas: object[] = [
  claims,
  common,
  config,
  corrections,
  cpu_file,
  database,
  event,
  known_conflicts,
  manifest,
  metric,
  pins,
  pmu,
  pmu_file,
  renames,
];
