<script setup lang="ts">
/** Cards stand side by side while each has `least` pixels, and never more than `most` in a row. */
withDefaults(defineProps<{ least?: number; most?: number }>(), { least: 420, most: 2 })
</script>

<template>
  <div class="card-grid" :style="{ '--least': `${least}px`, '--most': most }"><slot /></div>
</template>

<style scoped>
.card-grid {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(var(--least), 100% / var(--most) - 14px)), 1fr));
  gap: 14px;
}
</style>
