<script setup lang="ts">
// The frame of a dialog that is typed in. A click beside it does not close it, since that would lose what was typed.
defineProps<{ title: string; width: number; action: string; disabled?: boolean }>()
const emit = defineEmits<{ close: []; submit: [] }>()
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
    <slot />
    <template #footer>
      <el-button @click="emit('close')">Cancel</el-button>
      <el-button type="primary" :disabled="disabled" @click="emit('submit')">{{ action }}</el-button>
    </template>
  </el-dialog>
</template>
