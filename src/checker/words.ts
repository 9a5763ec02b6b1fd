/**
 * Every guess from a name or from prose, each with the reason why structure cannot tell. The patterns are written
 * with ASCII classes for ease of reading, and `anyScript` widens them: plain `\btodo\b` would match inside `método`.
 */

const LETTER = '\\p{L}\\p{M}\\p{N}_';

const WIDER: Record<string, string> = {
  '\\b': `(?:(?<=[${LETTER}])(?![${LETTER}])|(?<![${LETTER}])(?=[${LETTER}]))`,
  '\\w': `[${LETTER}]`,
  '\\W': `[^${LETTER}]`,
  '[A-Z]': '\\p{Lu}',
  '[a-z]': '\\p{Ll}',
};

function anyScript({ source, flags }: RegExp): RegExp {
  return new RegExp(
    source.replace(/\\[bwW]|\[A-Z\]|\[a-z\]/g, (part) => WIDER[part] ?? part),
    `${flags}u`,
  );
}

/** A test for any of some patterns. Unicode patterns are slow to compile, so that waits for a text that needs them. */
function matching(...patterns: RegExp[]): (text: string | undefined) => boolean {
  let wide: RegExp[] | undefined;
  return (text) => {
    if (text === undefined) return false;
    const fitting = /[^\t-~]/.test(text) ? (wide ??= patterns.map(anyScript)) : patterns;
    return fitting.some((pattern) => pattern.test(text));
  };
}

/** The words of `findAllByID` or `find_all`, in lower case. */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\d]+/gu) ?? []).map((word) => word.toLowerCase());
}

// Unfinished work. Only its words tell a placeholder from a deliberate refusal or a deliberate no-op.

const isUnfinished = matching(
  /(?:\bnot|n['’]t|\byet to be)[\s-]*(?:(?:yet|been|currently)[\s-]*)*implemented|\bunimplemented|\bimplement[\s-]*me\b/i,
);

export function saysUnimplemented(text: string): boolean {
  return isUnfinished(text.replaceAll('_', ' '));
}

const setsMarkerApart = matching(
  /\bFIXME\b|\bTODO\s*[:(]|(?:^\W*|[.;!?)\]-]\s+)TODO\b/,
  // After the name of a function: `parse: TODO`, `Reader.parse TODO`.
  /^(?:\S+:|\S*(?:[a-z][A-Z]|\.\w)\S*|[a-z]+) TODO\b/,
);

/** "TODO items are never done", and "TODO ESTÁ BIEN", where it is the Spanish or Portuguese for "all". */
const goesOnAsNoun = matching(
  /TODO (?:[#'"\d]\S* )?(?:is|are|was|were|has|have|cannot|can't|must|already|does not|not found)\b/,
  /TODO (?:items?|lists?|tasks?|with|EL|LO|LOS|O|OS|ES|É|ESTÁ|SE|YA|VA|MUNDO|BIEN|LISTO|OK|CORRECTO)\b/,
  /TODO (?:el|los|(?:\S+ )?(?:es|é|está|debe|deve))\b/,
);

/** A marker is in capitals, and opens a sentence or has a colon. Anywhere else "todo" is an ordinary word. */
export function hasMarker(text: string): boolean {
  return /TODO|FIXME/.test(text) && setsMarkerApart(text) && !goesOnAsNoun(text);
}

/** How a comment, and only a comment, may spell the marker in lower case. */
export const hasQuietMarker = matching(/^(?:todo|fixme)\s*(?:\(.*?\))?:|@todo\b/);

/** A message, or the name of a helper, that is nothing but the marker. */
export const isBareTodo = matching(/^\W*todo\W*$/i);

/** A constant that is called by the marker alone. */
export const isMarkerName = matching(/^(?:TODO|FIXME)$/);

/** One word, in the same case as a "todo" beside it: the two are states, as in `new BadMove('TODO', 'DONE')`. */
export function isStateLike(word: string, todo: string): boolean {
  return (todo === 'TODO' ? /^[\p{Lu}_]+$/u : /^\p{Lu}?[\p{Ll}_-]+$/u).test(word);
}

/** `NotImplementedError`, `methodNotImplemented`, `UNIMPLEMENTED`. */
export function isPlaceholderName(name: string): boolean {
  return /implement/i.test(name) && saysUnimplemented(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
}

/** What makes or holds a failure value: `err(…)`, `Result.fail(…)`, `{ error }`. Its package is often not installed. */
export const isFailureName = matching(/^(?:err|errors?|fail|failed|failure|left|throwError)(?:Async|Sync|Result)?$/i);

/** The flag of a result. Any record can have a field that is `false`. */
export const isSuccessName = matching(/^(?:is|was)?(?:ok|success(?:ful)?|succeeded|valid)$/i);

const asksForBody = matching(
  /(?:^\W*(?:todo|fixme)\b|\b(?:todo|fixme)(?=\s*[:(]))\W*(?:\(.*?\)\W*)?(?:impl[eé]ment(?:ation|ar|er|ieren)?|compute|calculate|finish)\b/i,
  /^\W*(?:todo|fixme|stub|placeholder|unfinished|(?:to be|not(?: yet)?) implemented(?: yet)?|unimplemented)\W*$/i,
);

const callsItUnreal = matching(/\b(?:TODO|FIXME)\b(?:\W*$|\W*implement|.*\b(?:stub|placeholder|real|actual)\b)/);

/** A comment that admits outright that the work is still to do. */
export function saysToImplement(text: string): boolean {
  return asksForBody(text) || (hasMarker(text) && callsItUnreal(text));
}

/** "Not implemented, because…" is a decision. */
export const saysDeliberate = matching(
  /\b(?:intentional|deliberate|on purpose|by design|not needed|because|since|subclass|overrid)|\b(?:if|when|unless) (?:it is )?not implemented/i,
);

const namesChore = matching(
  /\b(?:deprecat|refactor|optimi[sz](?!e the\b)|jsdoc|tsdoc)|\b(?:add|write|needs?) (?:docs|documentation|(?:unit )?tests?)\b/i,
  /\b(?:remove|delete|drop|rename|document|move|clean ?up)\s+(?:(?:this|these|unused|dead|legacy)\s+(?:\w+\s+)?(?:member|hook|class|code|api)|(?:\w+\s+){0,2}(?:method|function|override|getter|setter|shim|workaround))s?\b/i,
  /(?:(?:todo|fixme)\W*|\b(?:this|it|method|function)\s+)(?:(?:can|could|should|will|must|to)\s+)+be (?:removed|deleted|dropped|renamed|documented|moved)\b/i,
);

/** The verb of "remove this", "delete in v3" or "move to utils". It has no object but the code at hand. */
const CHORE_WITHOUT_OBJECT =
  /(?:(?:todo|fixme)(?:\(.*?\))?\W*|\b(?:to|should|can|we|please|maybe)\s+)(remove|delete|drop|rename|document|move|clean)(?: (?:this|it|me))?(?: ?up)?(?:\s*(?:$|[^\w\s'"`])|\s+(?:once|when|after|before|as|if|in|with|to|into|later|eventually|why|how|what|elsewhere|from (?:the )?(?:interface|contract|base))\b)/i;

/** A TODO about the member itself. "Delete the row" is its missing body, and so is "delete it" in `deleteRow`. */
export function saysHousekeeping(text: string, member: string): boolean {
  const verb = CHORE_WITHOUT_OBJECT.exec(text)?.[1]?.toLowerCase();
  return namesChore(text) || (verb !== undefined && !wordsOf(member).includes(verb));
}

/** "Not Implemented" is also the name of an HTTP status. */
export function namesHttpStatus(comment: string, code: string): boolean {
  return /^not implemented$/i.test(comment) && /\b501\b/.test(code);
}

/** A comment that explains nothing: a directive, "noop", or "the interface demands it". */
export const givesNoReason = matching(
  /^(?:eslint|@ts-|istanbul|prettier|@inheritdoc|@override)/i,
  /^(?:no-?op|empty|(?:do )?nothing|unused|not used)?\W*$/i,
  /\b(?:requir|demand|need|satisf|forc|mandat|impos|compl[yi]|conform|fulfil|part of)\w*\b.*\b(?:interface|contract|compiler)\b/i,
  /\b(?:interface|contract)\b.*\b(?:requir|demand|need|forc|mandat|complian|conform)/i,
  /\b(?:[Rr]equired|[Dd]emanded|[Ff]orced) by (?:the )?`?[A-Z]/,
);

/** `// ...` stands for code that an example leaves out. */
export const isEllipsis = matching(/^(?:\.{2,}|…)$/);

const blamesContract = matching(
  /\b(?:forc(?:ed|es? (?:us|me))|obliged|(?:we|I) (?:have|had|need|are required)) to (?:implement|override|define|provide|have|add)\b/i,
  /(?<!\bnot )\b(?:required|demanded|forced|mandated|imposed|needed) (?:by|for) (?:the )?(?:\S+ )?(?:interface|contract|compiler|(?:base|abstract) class)\b/i,
  /\b(?:satisf(?:y|ies)|fulfill?|comply with|conform to|(?:only|just)(?: here)? (?:for|because of|to implement)) (?:the )?(?:\S+ )?(?:interface|contract|compiler)\b/i,
  /\b(?:interface|contract) (?:(?:requires|demands|forces) (?:it|this|us|me)\b|compliance|conformance|requirement)/i,
  /\b(?:cannot|can ?not|can['’]t|impossible to|no way to) (?:be )?implement|^\W*(?:there is |has )?no implementation\b(?! (?:is )?(?:needed|required|necessary))/i,
);

/** A comment that says that a member is only there because a contract, of one of these names, demands it. */
export function saysForced(text: string, contracts: readonly string[]): boolean {
  const named = /(?<!\bnot )\b(?:(?:required|demanded|forced) by|to satisfy) (?:the )?`?([\p{L}\d_$]+)/iu.exec(
    text,
  )?.[1];
  return blamesContract(text) || (named !== undefined && contracts.includes(named));
}

const deniesSupport = matching(
  /\b(?:unsupported|not (?:\w+ly )?(?:supported|applicable|possible)|no support for|(?:makes no|not make) sense)\b|^n\/a\b/i,
  /(?:\bnot|n['’]t) (?:support|apply)\b|\b(?:cannot|can ?not|can['’]t|unable to) (?:be done|do (?:it|this|that))\b|\bhas no use for\b/i,
);

const DENIED_ACT =
  /(?:\b(?:cannot|can ?not|can['’]t|(?:unable|not able) to)|(?<!\b(?:we|I|so|just|simply|and))(?<=\p{L}) do(?:es)?(?: not|n['’]t)) (?:(?:be|have|an?) )*(\p{L}+)(?! anything| to\b|\p{L})/giu;

/** "Not supported", or a denial in the member's own words: "Dogs don't fly" in `fly`. */
export function saysUnable(text: string, member: string): boolean {
  const words = wordsOf(member);
  const isOwnWord = ([, act = '']: RegExpMatchArray): boolean =>
    words.some((word) => [word, `${word}s`, `${word}d`, `${word}ed`].includes(act.toLowerCase()));
  return deniesSupport(text) || [...text.matchAll(DENIED_ACT)].some(isOwnWord);
}

const undoesSomething = matching(
  /^(?:ngOn|onModule|onApplication)?(?:dispose|destroy|close|shutdown|clean|release|unmount|deactivate|detach|finalize|flush|reset|free|clear)$/i,
);

/** Clean-up in the widest sense. It has the shape of any other command, and is rightly empty where nothing is held. */
export function mayHaveNothingToUndo(name: string): boolean {
  return (
    isCleanUpName(name) ||
    undoesSomething(
      wordsOf(name)
        .slice(0, /^(?:ngOn|on)[A-Z]/.test(name) ? 3 : 1)
        .join(''),
    )
  );
}

/** `test.skip` and `xit`. Test runners are often globals whose types are not in the program. */
export const isPendingTestCall = matching(
  /^(?:(?:it|test|describe|suite)(?:\.\w+)*\.(?:skip|todo|fixme)|x(?:it|test|describe))$/,
);

// Generated and built files. Only a header or a folder shows who wrote a file.

/** The word alone is not enough: a file may open with the doc comment of "an id generated by the server". */
export const saysGenerated = matching(
  /@(?:auto-?)?generated\b|<auto-generated/i,
  /\bDO NOT (?:EDIT|MODIFY)\b/,
  /\bdo not (?:edit|modify) (?:this file|(?:it )?(?:manually|by hand|directly))/i,
  /\b(?:file|code|class|module) (?:is |was |has been )?(?:auto(?:matically)?[- ]?)?generated\b(?! for\b)/i,
  /^[\s/*]*(?:auto(?:matically)?[- ]?generated(?: (?:by|from|with|file|code)\b|\W*$)|generated (?:by|from|with)\b)/im,
);

export const isGeneratedPath = matching(/(?:^|\/)(?:generated|__generated__)\//i);

/** Where a package's declaration files may have been built to. Its own tsconfig is not at hand. */
export const mayBeOutputFolder = matching(/^(?:dist|build|lib|out|types|esm?|cjs)$/);

// Logging. A logger has the same shape as any other service, and is no part of a class's job.

export const isLoggerName = matching(/(?<!\bb)logger|logging$|^[_#]*(?:log|console|stderr|debug|tracer?)$/i);

export const isLogMethodName = matching(
  /^(?:log|warn|warning|debug|trace|emitWarning|log(?!(?:In|Out|On|Off)(?![a-z]))[A-Z]\w*)$/,
);

/** `LoggerPort` and `LoggerInterface` are loggers under a naming convention. */
export function withoutLoggerSuffix(name: string): string {
  return name.replace(/(?<=Logger)(?:Port|Interface)$/, '');
}

// Errors and throws.

/** The built-in errors all look alike to the compiler, and a framework's base class may not be installed. */
export const isErrorName = matching(/(?:Error|Exception)\W*$/);

/** Ending the process is declared `never`, as a throw is. */
export const endsProcess = matching(/^(?:exit|abort)$/);

/** `throwIfInvalid`, `raiseError` and `notFoundException` tell their callers what to expect. */
export const saysItThrows = matching(
  /^_*(?:(?:re)?throw(?![a-z])|raise\w*(?:Error|Exception)|(?!on[A-Z]|[gs]et|handle|log|report|record|capture|is[A-Z]|has[A-Z])\w+Exception$)/,
);

/** Some frameworks have a handler answer by throwing one. `TooManyRedirects` and `RedirectLoopError` are failures. */
export const isRedirectName = matching(
  /^(?:Http|[pP]ermanent|[tT]emporary)?[rR]edirect(?:To)?(?:Http)?(?:Error|Exception|Response)?$/,
);

/** What a callback throws is its author's business. A table of them has the shape of a port that no class implements. */
export const isHandlerName = matching(/^on[A-Z]/);

/** An alias such as `MaybePromise<T>` has lost its shape by the time that it is an annotation's part. */
export const isPromiseName = matching(/Promise|Awaitable/);

// Failures that may be swallowed.

/** `close()` and `flush()` have one signature, and only the first may fail without loss to its caller. */
export const isCleanUpName = matching(
  /^[_#]*(?:on|before|after)?(?:close|dispose|destroy|disconnect|release|stop|shut_?down|tear_?down|clean_?up|end|quit|terminate|kill|abort|cancel|unsubscribe|unlock|unwatch|rollback)(?:Sync|Async|All|[A-Z]\w*ion)?$/i,
  /^\[Symbol\.(?:asyncD|d)ispose\]$/,
);

/** A parser from a package has the signature of any other function, and throws to say "not of this format". */
export const isParserName = matching(/^[_#]*(?:json$|(?:safe|try)?(?:[pP]arse|[dD]ecode|[dD]eseriali[sz]e)(?![a-z]))/);

/** A function that waits for I/O has the signature of one that computes. Node's convention tells them apart. */
export const isBlockingName = matching(/Sync$/);

/** The levels below `error`, at which a logger is told of what its author can live with. */
export const isMildLogLevel = matching(/^(?:warn(?:ing)?|info|verbose|debug|trace)$/);

/** No type says that a member never fails, or that a neutral result stands for a failure. */
export const saysItNeverFails = matching(
  /\b(?:never|not|n['’]t|without)\s+(?:\w+\s+)?(?:throw|reject|fail|rais)|\bbest[\s-]effort|\bfire[\s-]and[\s-]forget|\bno-?throw/i,
  /\b(?:errors?|failures?|exceptions?)\b[^.]*\b(?:ignored|swallowed|suppressed|logged)|\b(?:ignor|swallow|suppress)\w*\s+(?:\w+\s+)?(?:errors|failures|exceptions)/i,
  /\b(?:false|null|undefined|empty)\b[^.@]*\b(?:if|when|on|in case of)\b[^.@]*\b(?:fail|error)/i,
  /^[_#]*(?:try|safe)[A-Z]/,
);

// Sketches.

/** A body that is left to a comment has no structure. Only its words, or its name's, tell storage and output from logic. */
export const speaksOfIo = matching(
  /\b(?:sav(?:e|es|ing)|persist\w*|database|db|disk|files?|print\w*|send\w*|e?mail\w*|http|api)\b/i,
);

// State.

/** The `width` of `setWidth`. Only its name promises that a method sets one thing. */
export function subjectOfSetter(name: string): string | undefined {
  return /^set(?:_|(?=\p{Lu}))(.+)/u.exec(name)?.[1]?.toLowerCase();
}

// Dispatch.

/** The `Kind` of `shape.kind === Kind.Round`. Its enum may come from a package that is not installed. */
export const isCapitalised = matching(/^[A-Z]/);

/** How fp-ts and Effect mark a data type as made for matching. */
export const isMatchingTag = matching(/^(?:_tag|_op)$/);

// Dependency injection and infrastructure. The packages behind these are often not installed.

/** What drivers export that does no I/O: ids, errors, address checks and constants. */
export const isPureHelperName = matching(
  /^(?:is[A-Z]|(?:ObjectI[dD]|UUID|Decimal\d*|Long|Binary|Types|constants|STATUS_CODES|METHODS)$)|(?:Error|Exception)$/,
);

/** An address or a credential is a string like any other, so only its key shows that a class connects somewhere. */
export const isConnectionKey = matching(
  /^(?:api_?key|(?:access|auth|api)_?token|credentials|connection_?string|(?:base|api|server)?_?ur[il]|endpoint|host(?:name)?)$/i,
);

/** What the packages that keep data call the methods that write their arguments. A read has the same shape. */
export const isStoreWriteName = matching(
  /^(?:write|append|output|save|insert|update|upsert|replace|put|post|patch|[hm]*set|create$|values$)/,
);

/** The same for the methods that run a statement. */
export const isStatementRunnerName = matching(/^\$?(?:query|execute|exec|run|raw|none|sql)/);

/** React and Vue know a hook by its name alone, and its package is often not installed. */
export const isHookName = matching(/^use[A-Z]/);

const LAYER_HINTS = [
  ['domain', /^(?:domains?|core|entities|models?|business|logic)$/i],
  ['application', /^(?:services?|features|interactors)$/i],
  ['infrastructure', /^(?:data|repositor(?:y|ies)|storage|gateways|clients|integrations)$/i],
  ['presentation', /^(?:api|http|routes|handlers|web|ui|views|pages|components|cli)$/i],
] as const;

/** Folder names that mean too many things to be defaults. They fill in a proposed config where the code says nothing. */
export function layerHintedBy(folder: string): (typeof LAYER_HINTS)[number][0] | undefined {
  return LAYER_HINTS.find(([, pattern]) => pattern.test(folder))?.[0];
}

// Names for the roles that a suggestion extracts. A poor guess costs only a rename.

export const isReadingVerb = matching(
  /^(?:get|find|list|load|read|fetch|query|search|count|has|exists|is|lookup|select|all)$/,
);

export const isWritingVerb = matching(
  /^(?:set|save|store|put|add|create|insert|update|upsert|write|delete|remove|erase|drop|clear|patch)$/,
);

export const isFillerWord = matching(/^(?:by|all|one|many|id|ids|for|of|to|with|on|from)$/);

/** The `Order` of `OrderRepository`. */
export function subjectOfType(name: string): string {
  return name.replace(/(?<=.)(?:Repository|Repo|Service|Store|Manager|Gateway|Client|Interface|Port)$/, '');
}
