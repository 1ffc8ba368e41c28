import { reactive } from 'vue'

/** The number fields whose text was refused. Their value is not what the user sees, so no run may start. */
export const mistypedFields = reactive(new Set<string>())
