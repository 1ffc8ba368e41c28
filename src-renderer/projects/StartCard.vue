<script setup lang="ts">
defineProps<{ title: string; text: string }>()
</script>

<template>
  <button class="panel">
    <span class="picture" aria-hidden="true"><slot /></span>
    <strong>{{ title }}</strong>
    <span class="muted">{{ text }}</span>
  </button>
</template>

<style scoped>
button {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 14px;
  font: inherit;
  color: inherit;
  text-align: left;
  cursor: pointer;
}
button:hover {
  border-color: var(--el-color-primary);
}
.picture {
  display: flex;
  align-items: center;
  justify-content: center;
  width: 100%;
  height: 84px;
  margin-bottom: 8px;
  overflow: hidden;
  color: var(--el-color-primary);
  background: var(--el-color-primary-light-9);
  border-radius: 7px;
}
.muted {
  font-size: 13px;
}
</style>
