# Hexahedra in Gmsh's format 2.2: a box, or with -v period=rotation a sixth of a pipe's wall. With -v layers=1 a periodic
# cell is its own neighbour.
function node(i, j, k) { return 1 + i + (nx + 1) * (j + (ny + 1) * k) }
function square(i, j, k) { return node(i, j, k) " " node(i + 1, j, k) " " node(i + 1, j + 1, k) " " node(i, j + 1, k) }
BEGIN {
  nx = 10; ny = 6; nz = layers
  print "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" node(nx, ny, nz)
  for (k = 0; k <= nz; k++) for (j = 0; j <= ny; j++) for (i = 0; i <= nx; i++) {
    radius = 1 + j / ny; angle = k / nz * atan2(0, -1) / 3
    y = period == "rotation" ? radius * cos(angle) : radius
    z = period == "rotation" ? radius * sin(angle) : k / nz
    printf "%d %.17g %.17g %.17g\n", node(i, j, k), 2 * i / nx, y, z
  }
  print "$EndNodes\n$Elements\n" nx * ny * nz
  for (k = 0; k < nz; k++) for (j = 0; j < ny; j++) for (i = 0; i < nx; i++)
    print ++cell, 5, 2, 1, 1, square(i, j, k), square(i, j, k + 1)
  print "$EndElements"
}
