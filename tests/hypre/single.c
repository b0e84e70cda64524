/* Stands in for a hypre in single precision, which Debian lacks: it has only what the plugin looks at. */
#define SWAP(name, Item)                   \
  void name(Item *items, int i, int j) {   \
    const Item kept = items[i];            \
    items[i] = items[j];                   \
    items[j] = kept;                       \
  }

SWAP(hypre_swap, int)
SWAP(hypre_BigSwap, int)
SWAP(hypre_swap_d, float)

void HYPRE_StructGridCreate(void) {}
