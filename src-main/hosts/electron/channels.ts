export const CALL_CHANNEL = 'shelfwise:call'
export const EVENT_CHANNEL = 'shelfwise:event'
