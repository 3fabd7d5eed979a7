#include <Python.h>

#include "tree_sitter/tree-sitter-ori.h"

static PyObject *language(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(args)) {
    return PyCapsule_New((void *)tree_sitter_ori(), "tree_sitter.Language", NULL);
}

static PyMethodDef methods[] = {
    {"language", language, METH_NOARGS, "The Ori grammar, for tree_sitter.Language."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef module = {PyModuleDef_HEAD_INIT, .m_name = "_binding", .m_methods = methods};

PyMODINIT_FUNC PyInit__binding(void) { return PyModuleDef_Init(&module); }
