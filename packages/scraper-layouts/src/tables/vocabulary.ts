// The words that tell what a table is about, in the languages that manuals come in. Shape decides
// where none of them occurs.

const anyOf = (...words: string[]): RegExp => new RegExp(words.join('|'), 'iu');
const oneOf = (...words: string[]): RegExp => anyOf(`^(?:${words.join('|')})$`);

const FOREIGN_EVENT =
  'ereignis|[ée]v[ée]nement|evento|\\beventi\\b|событи|zdarze|事件|イベント|事象|이벤트';

/** In a header. */
export const EVENT: RegExp = anyOf('(?<![a-z])event(?!ual)', FOREIGN_EVENT);
/** In a caption or heading, where one "event" may be part of a register's name. */
export const LIST_OF_EVENTS: RegExp = anyOf(
  '(?<![a-z])events\\b',
  '\\bevent (?:select\\w* )?(?:list|table|code|number|encoding|index|id|type|summary|definition)s?\\b',
  FOREIGN_EVENT,
);
export const PERFORMANCE: RegExp = anyOf(
  'perf|pmu|\\bpm[cd]|hpm|counte[rd]|profil',
  'leistung|zähler|compteur|contador|contator|rendimiento|desempenho|prestazion|производительн|сч[её]тчик',
  '性能|计数|計數|カウンタ|パフォーマンス|성능|카운터',
);
/** What performance events count. */
export const COUNTED: RegExp = anyOf(
  'cycle|miss(?!i)|inst(?:r|_)|branch|stall|retire|refill|tlb|(?<![a-z])(?:hit|load|store|uop)s?(?![a-z])',
  'zykl|befehl|cicl[oi]|такт|周期|指令|缺失|分支|サイクル|命令|ミス|사이클|명령',
);
/** Other things that are numbered and called events. Arm's activity monitors have numbers of their own. */
export const OTHER_EVENTS: RegExp = anyOf(
  '\\b(?:debug|trace|interrupt|exception|trap|wake-?up|error|fault|reset|power)s? (?:event|code|cause|number|source|vector|type)',
  '\\bactivity\\s+monitor|\\bAMU\\b|异常|中断',
);
export const SELECTOR: RegExp = anyOf('select|evt_?sel|hpm_?event|auswahl|选择|選択');

/** The text of a row that stands for no event. */
export const RESERVED: RegExp = anyOf(
  '^\\W*(?:reserved|unused|undefined|not (?:used|implemented|defined)|reserviert|réservé|reservado|riservato|зарезервировано?|保留|[暂暫]?未[定使][义義用]|予約済?み?|예약됨?)(?:$|[.,;:(。]| [(f])',
);
/** What code 0 often stands for. */
export const NOTHING: RegExp = anyOf(
  '^(?:no ?_?(?:event|count)|nothing|none|null|(?:count\\w* )?(?:disabled|off))\\b|holds? (?:its )?current value|counts? nothing',
);

/** Whole headers, in lower case and with only their letters. */
export const HEADER_WORDS: Readonly<
  Record<
    | 'code'
    | 'serial'
    | 'name'
    | 'description'
    | 'comment'
    | 'counters'
    | 'kind'
    | 'aside'
    | 'register',
    RegExp
  >
> = {
  code: anyOf(
    '^(?:event|evt)?(?:index|idx|value|val)$|(?:code|select|selector|encoding)(?:value)?$',
    '(?:nummer|kennung|wert|num[ée]ro|c[óo]digo|codice|valeur|valor|номер|код|索引|[编編][号號码碼]|事件[号號码碼]|代[码碼]|番号|コード|번호|코드)',
  ),
  /** These may head the codes, or only count the rows. */
  serial: oneOf('|no|nr|n|num|number|id|item|row|序号|序號|项|項番'),
  name: anyOf(
    '^(?:signal|nome?|nombre|bezeichnung|имя|название|名前|이름)$|name$|名[称稱]?$',
    FOREIGN_EVENT,
  ),
  description: anyOf(
    'descri|beschreibung|bedeutung|описание|描述|[说說説]明|介绍|含义|内容|설명|^(?:function|eventdefinition)$',
  ),
  comment: anyOf('bemerkung|anmerkung|remarque|примечани|备注|備[考註]|비고'),
  counters: oneOf('zähler|compteurs?|contador(?:es)?|сч[её]тчики?|计数器|計數器|カウンタ|카운터'),
  /** Words under these say nothing of the encoding, but numbers may. */
  kind: oneOf('(?:event)?(?:type|category|class|group)'),
  /** What changes no encoding, and has no place in a claim. */
  aside: oneOf(
    'page|section|see(?:also)?|ref(?:erence)?|(?:max)?inc(?:rement)?(?:cyc\\w*)?',
    'sample(?:after|period)\\w*|speculative|architectural|\\w*bus(?:bits?)?(?:position)?',
  ),
  register: oneOf(
    '(?:\\w*)(?:address|addr|offset)|reset\\w*|rw|readwrite|access\\w*|privilege|width|(?:register|csr|spr)(?:name|number|no)?|cr[nm]',
    'adresse|地址|偏移量?|读写|初始值|复位值|アドレス',
  ),
};
