<script setup lang="ts">
// The frame of a dialog that types over what a file says.
import { inputError } from '../../src-main/contract/problem'
import { mistypedFields } from '../controls/mistyped'

const props = defineProps<{ title: string; width: number; apply: () => Promise<void> }>()
const emit = defineEmits<{ close: [] }>()

async function submit(): Promise<void> {
  if (mistypedFields.size) throw inputError('A number is marked in red. Fix it, then apply the correction.')
  const applied = props.apply()
  emit('close')
  await applied
}
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="title"
    :width="width"
    align-center
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack">
      <slot />
      <p class="field-help">
        A correction holds in later reviews too, can be undone, and is reported if a newer file disagrees.
      </p>
    </div>
    <template #footer>
      <el-button @click="emit('close')">Cancel</el-button>
      <el-button type="primary" @click="submit">Apply</el-button>
    </template>
  </el-dialog>
</template>
