namespace LeoClock.Flight.Tests;

public class WordSumTests
{
    [Fact]
    public void A_copy_of_any_length_is_whole_stops_at_its_end_and_has_the_blocks_sum()
    {
        var block = new byte[808];
        new Random(1).NextBytes(block);
        for (var length = 0; length < block.Length; length += sizeof(ulong))
        {
            var copy = new byte[block.Length];

            var sum = WordSum.Copy(ref block[0], length, ref copy[0]);

            Assert.Equal([.. block[..length], .. new byte[block.Length - length]], copy);
            Assert.Equal(WordSum.Of(ref block[0], length), sum);
        }
    }
}
