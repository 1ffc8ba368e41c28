<script setup lang="ts">
// The frame of a dialog that types over what a file says.
import { inputError } from '../../src-main/contract/problem'
import { mistypedFields } from '../controls/mistyped'
import FormDialog from '../frame/FormDialog.vue'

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
  <FormDialog :title="title" :width="width" action="Apply" @submit="submit" @close="emit('close')">
    <div class="stack">
      <slot />
      <p class="field-help">
        A correction holds in later reviews too, can be undone, and is reported if a newer file disagrees.
      </p>
    </div>
  </FormDialog>
</template>
