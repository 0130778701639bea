# Makes raised.xlsx, with raised marks and with dates under conditional formats. LibreOffice then saves it as xls and ods.
import io
import subprocess
import zipfile

import openpyxl

book = openpyxl.Workbook()
for row in [['k', 'n', 'd'], ['a', 'MARKED', 45356], ['SQUARED', 80, 45357]]:
    book.active.append(row)
book.active['C2'].number_format = '[>0]yyyy-mm-dd;General'
book.active['C3'].number_format = '[=0]"";yyyy-mm-dd'
plain = io.BytesIO()
book.save(plain)


def raised(text, mark):
    return f'<r><t>{text}</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>{mark}</t></r>'.encode()


with zipfile.ZipFile(plain) as parts, zipfile.ZipFile('raised.xlsx', 'w', zipfile.ZIP_DEFLATED) as output:
    for name in parts.namelist():
        xml = parts.read(name).replace(b'<t>MARKED</t>', raised(250, 9)).replace(b'<t>SQUARED</t>', raised('m', 2))
        output.writestr(name, xml)
for suffix in ['xls', 'ods']:
    subprocess.run(['soffice', '--headless', '--convert-to', suffix, 'raised.xlsx'], check=True)
