/** The notice of a usage limit, as the start of a reply. A sentence that only begins with such words is talk. */
export const LIMIT_NOTICE =
  /^(?:you['’]ve (?:hit|reached) your [\w .-]{0,40}(?:limit|cap)\b|you['’]re out of (?:extra )?usage|you have exhausted your (?:daily quota|capacity)|(?:claude (?:ai )?)?(?:usage|rate|session|daily|(?:\w+ )?weekly|\d+-hour) limit (?:reached|exceeded)(?:\W*$|\|\d|\s*[.!·∙:,(-].*\b(?:try again|resets?|upgrade|please wait)\b))/is;

/** An agent's report of another failure, as the start of a reply. */
export const ERROR_NOTICE =
  /^(?:API Error: |unexpected status [45]\d\d|stream disconnected before completion|exceeded retry limit, last status|(?:Invalid API key|Not logged in|Credit balance is too low|Prompt is too long)(?:\.?$| ·)|Quota exceeded\. Check your plan|Your org is out of usage|Codex ran out of room|Selected model is at capacity|\{\s*"type":\s*"error")/;

/** What an adapter says of itself in passing, in the middle of the agent's own text. */
export const ADAPTER_ASIDE = /^(?:Warning: |Config warning: |\*Context compacted)/;

/** An error that only paying can end. */
export const NO_CREDIT =
  /insufficient[_ ](?:quota|credits?|balance|funds)|credit balance|billing_error|account_on_hold|payment required|out of (?:usage )?credits|add funds|Quota exceeded\. Check your plan|seat type doesn['’]t include|\blimit: 0\b/i;

/** An error about the key or the sign-in. */
export const BAD_KEY =
  /(?:invalid|incorrect) (?:x-)?api[ _-]key|api[ _]key[ _](?:not valid|invalid|expired)|authentication_(?:failed|error)|not logged in|run \/login|\b401 unauthorized|API Error: 401/i;

/** An error about a limit that lifts with time. */
export const RATE_LIMIT =
  /(?:rate|usage)[ _]?limit|too many requests|RESOURCE_EXHAUSTED|exhausted your|(?:hit|reached) your .{0,40}(?:limit|cap)\b|out of (?:extra )?usage|(?:hour|weekly|session|daily) limit|API Error: 429/i;

/** An error about a prompt that the model has no room for. */
export const NO_ROOM =
  /context.{0,20}(?:length|window|size|limit)|prompt is too long|input token count.{0,30}exceeds|request too large/i;

/** Vaguer words for that, which count only in a refusal of the request itself. */
export const TOO_LARGE = /request too large|too long/i;

/** The most tokens that a request may have, as an error gives it. */
export const WINDOW_SIZE =
  /(?:maximum context length is|context (?:size|length|window|limit) (?:is only|of|is)|context size \(|tokens > |context limit: \d+ \+ \d+ > |tokens allowed \(?|"n_ctx":\s*|while limit is|\(I?TPM\): Limit)\s*(\d[\d,]{2,})/i;

/** An error about a reply length that the model cannot give. */
export const OUTPUT_TOO_LONG =
  /max_(?:completion_|output_)?tokens\W.{0,60}(?:too large|maximum|at most|range|less than|must be|exceed)/i;

/** An error of a model that cannot call tools. */
export const NO_TOOLS =
  /(?:not|n't|that) support (?:tool|function)|tool.{0,30}(?:not supported|unsupported|requires --)/i;

/** An error of a server that does not take back a model's reasoning. */
export const NO_REASONING =
  /\breasoning(?:_content)?\W.{0,60}(?:unsupported|not (?:supported|permitted|allowed))|(?:unknown|unrecognized) (?:field|property|parameter).{0,40}\breasoning(?:_content)?\b/i;

/** How long it is until a limit lifts. */
export const RESETS_IN =
  /(?:(?:try again|retry|resets?) (?:in|after)|"retryDelay":)\s*"?((?:\d+(?:\.\d+)?\s*(?:days?|hours?|min(?:ute)?s?|sec(?:ond)?s?|ms|[dhms])(?![a-z])(?:,? and|,)?\s*)+)/i;

/** When a limit lifts: a day or none, the time of day, and a time zone or none. */
export const RESETS_AT =
  /(?:try again|resets?|regain access)(?: (?:at|on))? (?:(\d{4}-\d\d-\d\d|[a-z]{3,9} \d{1,2}(?:st|nd|rd|th)?(?:,? \d{4})?)(?:,| at)? )?(\d{1,2}(?::\d\d)?\s?[ap]m|\d{1,2}:\d\d)(?: \(?(UTC|[a-z]+(?:\/[\w+-]+)+))?/i;
