# Writes each C and Fortran block of the given pages to a file of its own in `folder`, named by page and line.
/^```/ && file { close(file); file = ""; next }
/^```(c|fortran|fortran-fixed-form)$/ {
  page = FILENAME
  gsub(/^.*\/|\.md$/, "", page)
  file = folder "/" page "-" FNR ($0 == "```c" ? ".c" : $0 == "```fortran" ? ".f90" : ".f")
  next
}
file { print > file }
