import { expect, test } from "vitest";
import { load } from "../testing";

test.each([
  ["windows-1252", ["Zürich", "€5 “net”"], "302c5afc726963680a312c803520936e6574940a"],
  ["windows-1252", ["São Paulo", "Conceição"], "302c53e36f205061756c6f0a312c436f6e636569e7e36f0a"],
  ["windows-1252", ["Ærø", "Þórður"], "302cc672f80a312cdef372f075720a"],
  ["windows-1252", ["£5", "20 °C"], "302ca3350a312c323020b0430a"],
  ["windows-1252", ["à", "Größe"], "302ce00a312c4772f6df650a"],
  ["windows-1250", ["Łódź", "Gdańsk", "Poznań"], "302ca3f3649f0a312c476461f1736b0a322c506f7a6e61f10a"],
  ["windows-1250", ["Plzeň", "Příbram", "Žďár"], "302c506c7a65f20a312c50f8ed6272616d0a322c8eefe1720a"],
  ["windows-1251", ["Москва", "Новосибирск"], "302ccceef1eae2e00a312ccdeee2eef1e8e1e8f0f1ea0a"],
  ["windows-1253", ["Αθήνα", "Θεσσαλονίκη"], "302cc1e8deede10a312cc8e5f3f3e1ebefeddfeae70a"],
  [
    "windows-1254",
    ["İstanbul", "Eskişehir", "Muğla", "Diyarbakır"],
    "302cdd7374616e62756c0a312c45736b69fe656869720a322c4d75f06c610a332c446979617262616bfd720a",
  ],
  ["windows-1255", ["ירושלים", "תל אביב", "חיפה"], "302ce9f8e5f9ece9ed0a312cfaec20e0e1e9e10a322ce7e9f4e40a"],
  ["windows-1256", ["القاهرة", "الرياض"], "302cc7e1dec7e5d1c90a312cc7e1d1edc7d60a"],
  ["shift_jis", ["東京", "大阪", "さいたま"], "302c938c8b9e0a312c91e58de30a322c82b382a282bd82dc0a"],
  ["shift_jis", ["山田", "佐藤"], "302c8e5293630a312c8db293a10a"],
  ["gbk", ["北京", "上海", "广州"], "302cb1b1bea90a312cc9cfbaa30a322cb9e3d6dd0a"],
  ["gbk", ["张三", "李四"], "302cd5c5c8fd0a312cc0eecbc40a"],
  ["euc-kr", ["서울", "부산", "대한민국"], "302cbcadbfef0a312cbacebbea0a322cb4ebc7d1b9ceb1b90a"],
  ["big5", ["台北", "高雄", "中華電信"], "302ca578a55f0a312cb0aab6af0a322ca4a4b5d8b971ab480a"],
])("%s is recognised from %j", async (encoding, words, hex) => {
  const { rows, detected, notes } = await load(Buffer.concat([Buffer.from("id,text\n"), Buffer.from(hex, "hex")]));
  expect(rows.map((row) => row[1])).toEqual(words);
  expect(detected.encoding).toBe(encoding);
  expect(notes[0].kind).toBe("encoding");
});

test("UTF-16 is recognised without a mark", async () => {
  const little = Buffer.from("id\ttext\n1\t東京😀\n", "utf16le");
  for (const bytes of [little, Buffer.from(little).swap16()]) expect((await load(bytes)).rows).toEqual([[1, "東京😀"]]);
});

test("an encoding can be chosen", async () => {
  expect((await load(Buffer.from("a\nZ\x9frich\n", "latin1"), { encoding: "macintosh" })).rows).toEqual([["Zürich"]]);
  await expect(load("a\n1\n", { encoding: "klingon" })).rejects.toMatchObject({ code: "INVALID_OPTION" });
});
