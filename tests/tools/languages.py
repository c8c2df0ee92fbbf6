"""A little of each language, for the tests that every tool works with all of them."""
from dataclasses import dataclass


@dataclass
class Language:
    id: str
    extension: str
    # Defines `çay` on line 1 and uses it on line 2, in the standard style.
    tidy: str
    untidy: str
    prints: str
    # Has errors on lines 1 and 3 that are known without running.
    faulty: str
    malformed: str
    # The first that `tidy` has.
    keyword: str


LANGUAGES = [
    Language("turl-v1", ".turl1",
             tidy='create string çay = value demli\nprint string çay\n',
             untidy='  create  string çay = value demli\nprint   string çay',
             prints="demli\n",
             faulty="print byte a\nprint value ok\nprint byte b\n",
             malformed="while   value 1\n",
             keyword="create"),
    Language("turl-v2", ".turl2",
             tidy='create string çay = value demli\nprint string çay\n',
             untidy='  create  string çay = value demli\nprint   string çay',
             prints="demli\n",
             faulty="goto mark a\nprint value ok\ngoto mark b\n",
             malformed="create   number\n",
             keyword="create"),
    Language("tyler", ".ty",
             tidy="l çay demli\nt çay\n",
             untidy="  l  çay demli\nt   çay",
             prints="demli\n",
             faulty="zap\nt ok\nr zip\n",
             malformed="e   a\n",
             keyword="l"),
    Language("turtlescript", ".tur",
             tidy='string@çay = "demli";\nstring@b = $çay;\n',
             untidy='STRING @çay="demli";\n  string@b=$çay;',
             prints="çay\t--- STRING\t--- demli\nb\t--- STRING\t--- demli\n",
             faulty="byte@a = x;\nbyte@b = 1;\nbyte@c = $d;\n",
             malformed="byte@a=1\n",
             keyword="string"),
    Language("tr-lang", ".trl",
             tidy='"demli\\n" -> çay\nçay de\n',
             untidy='  "demli\\n" -> çay  \n çay de',
             prints="demli\n",
             faulty="yok de\n1 de\nhayır de\n",
             malformed="doğru   ise\n",
             keyword="de"),
]
