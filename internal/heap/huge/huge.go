// Package huge asks Linux for huge pages for Go's heap, where one fault does the
// work of 512. Importing it does so for the first few megabytes. Go starts a
// package as soon as its imports have started, so with next to none it comes
// before most init functions, which allocate too.
package huge
