export default {
  LIMIT_NOTICE: {
    takes: [
      "You've hit your usage limit. Try again at 3:45 PM.",
      "You’ve hit your limit · resets 3pm (Europe/Berlin)",
      "5-hour limit reached ∙ resets 3pm",
      "Claude AI usage limit reached|1798000000",
      "Rate limit exceeded. Try again later.",
    ],
    refuses: [
      "Rate limit exceeded errors are now retried.",
      "Rate limit exceeded: that is what the endpoint now says.",
      'The user sees "You\'ve hit your usage limit".',
    ],
  },
  ERROR_NOTICE: {
    takes: [
      "API Error: 529 Overloaded",
      "Invalid API key · Please run /login",
      "unexpected status 400 Bad Request: no",
    ],
    refuses: ["API errors are logged.", "Invalid API keys are refused with 401."],
  },
  ADAPTER_ASIDE: { takes: "Warning: Model metadata not found.", refuses: "Warnings are kept in the log." },
  NO_CREDIT: {
    takes: ["Your credit balance is too low", "Quota exceeded for metric: requests, limit: 0"],
    refuses: ["You exceeded your current quota, please check your plan and billing details.", "limit: 05"],
  },
  BAD_KEY: {
    takes: ["API key not valid. Please pass a valid API key.", "invalid x-api-key"],
    refuses: "Invalid tool key",
  },
  RATE_LIMIT: { takes: ["usageLimitExceeded", "last status: 429 Too Many Requests"], refuses: "context limit reached" },
  NO_ROOM: {
    takes: ["maximum context length is 8192 tokens", "Request too large for model `m` on tokens per minute"],
    refuses: "context deadline exceeded",
  },
  TOO_LARGE: { takes: "Request too large for m", refuses: "Too many tokens per minute" },
  WINDOW_SIZE: {
    takes: [
      "This model's maximum context length is 8192 tokens. However, you requested 9000",
      "prompt is too long: 210000 tokens > 200000 maximum",
      "request (9000 tokens) exceeds the available context size (8192 tokens)",
      "The input token count (1200000) exceeds the maximum number of tokens allowed (1048576).",
      "on tokens per minute (TPM): Limit 6000, Requested 9000",
      "Current length is 9000 while limit is 8192",
    ],
    captures: ["8192"],
    refuses: "on requests per day (RPD): Limit 1000",
  },
  OUTPUT_TOO_LONG: {
    takes: ["max_tokens: 32000 > 8192, which is the maximum allowed", "Invalid max_tokens value, the valid range is"],
    refuses: "max_tokens: Field required",
  },
  NO_TOOLS: { takes: "gemma does not support tools", refuses: "Tool call failed" },
  NO_REASONING: {
    takes: "property 'reasoning_content' is unsupported",
    refuses: ["Missing `reasoning_content` field in the assistant message", "reasoning_effort is unsupported"],
  },
  RESETS_IN: {
    takes: ["try again in 2 days 3 hours", "Please retry in 12.5s."],
    refuses: "try again in 3 different ways",
  },
  RESETS_AT: {
    takes: ["resets Dec 25, 3pm (Europe/Berlin)", "try again at 3:45 PM."],
    captures: ["Dec 25", "3pm", "Europe/Berlin"],
    refuses: "resets 3 counters",
  },
};
