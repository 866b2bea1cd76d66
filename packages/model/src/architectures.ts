import database from '@pmudb/schemas/database.schema.json' with { type: 'json' };
import type { Architecture } from './generated/index.js';

export const ARCHITECTURES = database.$defs.Architecture.enum as Architecture[];
