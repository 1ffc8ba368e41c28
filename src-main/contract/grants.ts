import { z } from 'zod'

/** Stands for one file that the user chose. The window never learns or sends a path. */
export const grantSchema = z.object({ id: z.string(), name: z.string() })
export type Grant = z.infer<typeof grantSchema>

/** Extensions come without the dot. */
export const fileFilterSchema = z.object({ name: z.string(), extensions: z.array(z.string()) })
export type FileFilter = z.infer<typeof fileFilterSchema>

export const MAX_UPLOAD_MEGABYTES = 100
