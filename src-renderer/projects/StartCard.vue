<script setup lang="ts">
defineProps<{ title: string; text: string; leading?: boolean }>()
</script>

<template>
  <button class="panel" :class="{ leading }">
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
  height: 48px;
  margin-bottom: 8px;
  overflow: hidden;
  color: var(--el-color-primary);
  background: var(--el-color-primary-light-9);
  border-radius: 7px;
}
.leading {
  display: grid;
  grid-template-columns: 72px minmax(0, 1fr);
  gap: 2px 16px;
  align-items: end;
  padding: 18px;
}
.leading .picture {
  grid-row: span 2;
  height: 72px;
  margin: 0;
  color: var(--on-accent);
  background: var(--el-color-primary);
}
.leading strong {
  font-size: 17px;
}
.leading .muted {
  align-self: start;
}
.muted {
  font-size: 13px;
}
</style>
